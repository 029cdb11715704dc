// Turns what the tools found, and the source itself, into diagnoses: one for each cause.
import { samePlace, type Finding } from '../../sandbox/finding.ts';
import type { Sources } from '../../sandbox/run/build.ts';
import { foresees } from '../../sandbox/toolchain/gcc.ts';
import { findCauses, findingsIn, isMisconception, unexplained, type Account } from './causes.ts';
import { explainCompileFindings } from './compile/explain.ts';
import type { Diagnosis } from './diagnosis.ts';
import { toDiagnosis } from './present.ts';
import { groupByFault, placeOf, urgency, type Group, type Sighting } from './sightings.ts';
import { understand } from './understand.ts';

export interface Attempt {
  sources: Sources;
  /** The exercise's declarations. No diagnosis is ever placed in them. */
  header?: string | undefined;
  /** What was found before it ran. */
  messages: Finding[];
  /** The analyser's findings, which count only as evidence for something else. */
  suspicions?: Finding[];
  /** What was found while it ran. */
  sightings: Sighting[];
  wrongAnswer: boolean;
  failed: boolean;
}

const MOST_DIAGNOSES = 25;
/** These say little more than the tools did, so a specific cause goes before them. */
const GENERAL = ['index-out-of-bounds', 'null-dereference', 'leak'];

/** A warning that foresaw a fault is evidence for it, and not a second diagnosis. */
function adoptWarnings(accounts: Account[], messages: Finding[]): void {
  for (const account of accounts) {
    const faults = findingsIn(account);
    const foreseeing = messages.filter((warning) =>
      faults.some(
        (fault) =>
          foresees(warning, fault.kind) &&
          [placeOf(fault), account.cause?.at].some((place) => samePlace(place, warning.place)),
      ),
    );
    account.sightings.push(...foreseeing.map((finding) => ({ finding })));
  }
}

/** Gives every message that no account has taken an account of its own. */
function withTheRest(accounts: Account[], messages: Finding[]): Account[] {
  const taken = new Set(accounts.flatMap(findingsIn));
  const rest = Map.groupBy(
    messages.filter((message) => !taken.has(message)),
    ({ place, message }) => `${place?.file} ${place?.line} ${message}`,
  );
  const plain = [...rest.values()].map((findings) =>
    unexplained(findings.map((finding) => ({ finding }))),
  );
  return [...accounts, ...plain];
}

async function tutoredAccounts(attempt: Attempt, groups: Group[]): Promise<Account[]> {
  const { sources, header, messages, wrongAnswer, failed } = attempt;
  const { program, tokens } = await understand(
    { ...(header === undefined ? {} : { 'exercise.h': header }), ...sources },
    messages.length > 0,
  );
  const faults = groups.flat().map(({ finding }) => finding);
  const accounts: Account[] = findCauses(
    { program, messages, faults, wrongAnswer, failed },
    groups,
  );
  adoptWarnings(accounts, [...messages, ...(attempt.suspicions ?? [])]);

  for (const { id, title, explanation, place, findings } of explainCompileFindings(
    messages,
    tokens,
  )) {
    const sightings = findings.map((finding) => ({ finding }));
    const better = accounts.find(
      (account) => findings[0] && findingsIn(account).includes(findings[0]),
    );
    if (better) {
      better.sightings.push(...sightings);
    } else {
      accounts.push({
        cause: { id, explanation, at: place ?? { file: '', line: 0 } },
        title,
        secret: false,
        sightings,
      });
    }
  }
  return accounts;
}

function plainAccounts({ messages }: Attempt, groups: Group[]): Account[] {
  const accounts = groups.map(unexplained);
  adoptWarnings(accounts, messages);
  return accounts;
}

/** Lower comes first: what stopped the build, faults, silent causes, leaks, and then warnings. */
function rank(account: Account, { messages }: Attempt): number {
  const errors = findingsIn(account).filter(
    (finding) => finding.severity === 'error' && messages.includes(finding),
  );
  if (errors.length > 0) {
    return Math.min(...errors.map((error) => messages.indexOf(error))) - messages.length;
  }
  const faults = account.sightings
    .filter((sighting) => sighting.case)
    .map(({ finding }) => urgency(finding));
  const isSpecific = isMisconception(account) && !GENERAL.includes(account.cause?.id ?? '');
  return Math.min(...faults, isSpecific ? 2 : 4) + (isSpecific ? 0 : 0.5);
}

/** Most useful first. If the tutor itself fails, the tools' own findings are still reported. */
export async function diagnose(attempt: Attempt): Promise<Diagnosis[]> {
  const groups = groupByFault(attempt.sightings);
  const accounts = await tutoredAccounts(attempt, groups).catch((error: unknown) => {
    process.emitWarning(error instanceof Error ? error : String(error));
    return plainAccounts(attempt, groups);
  });
  return withTheRest(accounts, attempt.messages)
    .map((account) => ({ account, rank: rank(account, attempt) }))
    .toSorted((left, right) => left.rank - right.rank)
    .slice(0, MOST_DIAGNOSES)
    .map(({ account }) => toDiagnosis(account, attempt.sources, attempt.failed));
}
