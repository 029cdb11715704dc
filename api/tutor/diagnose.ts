// Turns what the tools found, and the source itself, into diagnoses: one for each cause.
import type { Sources } from '../../sandbox/build.ts';
import { locateIn, samePlace, type Finding } from '../../sandbox/finding.ts';
import { printable } from '../../sandbox/output-text.ts';
import { foresees } from '../../sandbox/tools/gcc.ts';
import { findCauses, type Account } from './causes.ts';
import { explainCompileFindings } from './compile/explain.ts';
import type { Diagnosis } from './diagnosis.ts';
import { misconceptions } from './misconceptions.ts';
import { groupByFault, placeOf, urgency, type Group, type Sighting } from './sightings.ts';
import { understand } from './understand.ts';
import { particulars, WORDING } from './wording.ts';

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

type Titled = Account & { title?: string };

const MOST_DIAGNOSES = 25;
const LONGEST_MESSAGE = 600;
/** These say little more than the tools did, so a specific cause goes before them. */
const GENERAL = ['index-out-of-bounds', 'null-dereference', 'leak'];
const HIDDEN = 'This happened in a hidden case.';

function findingsIn({ sightings }: Account): Finding[] {
  return sightings.map(({ finding }) => finding);
}

function explanationOf(
  { cause, secret }: Account,
  shown: Finding[],
  lead: Finding | undefined,
): string {
  if (cause?.explanation && !secret) {
    return printable(cause.explanation.replaceAll(/\n */g, ' '), LONGEST_MESSAGE);
  }
  const ofThisKind = shown.filter(({ kind }) => kind === lead?.kind);
  // A block's size and origin say more than UBSan's one line does.
  const fullest = ofThisKind.find(({ block, tool }) => block && tool === 'asan') ?? ofThisKind[0];
  const lesson =
    secret && cause ? misconceptions().get(cause.id)?.lesson.replaceAll('\n', ' ') : undefined;
  const facts = fullest ? printable(particulars(fullest), LONGEST_MESSAGE) : HIDDEN;
  return `${facts} ${lesson ?? (lead ? WORDING[lead.kind].advice : '')}`.trim();
}

function toDiagnosis(account: Titled, { sources, failed }: Attempt): Diagnosis {
  const { cause, sightings } = account;
  const atRunTime = sightings.filter((sighting) => sighting.case);
  const ordered = [...atRunTime, ...sightings.filter((sighting) => !sighting.case)];
  const shown = ordered.filter((sighting) => !sighting.case?.hidden).map(({ finding }) => finding);
  const lead = ordered[0]?.finding;
  const at = cause?.at ?? (lead && placeOf(lead));
  // A #line directive can put a cause on a line that the file does not have.
  const place = at && locateIn(sources)(at.file, at.line);
  const isSilentCause =
    cause !== undefined &&
    account.title === undefined &&
    atRunTime.every(({ finding }) => finding.kind === 'inconsistent-comparator');
  const isError =
    findingsIn(account).some(({ severity }) => severity === 'error') || (isSilentCause && failed);
  const firstOfEachTool = [...Map.groupBy(shown, ({ tool }) => tool).values()].flatMap((all) =>
    all.slice(0, 1),
  );
  return {
    misconception: cause?.id ?? null,
    kind: lead?.kind ?? null,
    severity: isError ? 'error' : 'warning',
    line: place?.line ?? null,
    ...(Object.keys(sources).length > 1 && at ? { file: at.file } : {}),
    title: printable(
      account.title ??
        misconceptions().get(cause?.id ?? '')?.title ??
        (lead ? WORDING[lead.kind].title : ''),
    ),
    explanation: explanationOf(account, shown, lead),
    evidence: firstOfEachTool.map(({ tool, place: seenAt, message }) => ({
      tool,
      line: seenAt?.line ?? null,
      message: printable(message, LONGEST_MESSAGE),
    })),
    cases: [...new Set(atRunTime.flatMap((sighting) => sighting.case?.name ?? []))],
  };
}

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
function withTheRest(accounts: Titled[], messages: Finding[]): Titled[] {
  const taken = new Set(accounts.flatMap(findingsIn));
  const rest = Map.groupBy(
    messages.filter((message) => !taken.has(message)),
    ({ place, message }) => `${place?.file} ${place?.line} ${message}`,
  );
  const plain = [...rest.values()].map((findings) => ({
    cause: undefined,
    secret: false,
    sightings: findings.map((finding) => ({ finding })),
  }));
  return [...accounts, ...plain];
}

async function tutoredAccounts(attempt: Attempt, groups: Group[]): Promise<Titled[]> {
  const { sources, header, messages, wrongAnswer, failed } = attempt;
  const { program, tokens } = await understand(
    { ...(header === undefined ? {} : { 'exercise.h': header }), ...sources },
    messages.length > 0,
  );
  const faults = groups.flat().map(({ finding }) => finding);
  const accounts: Titled[] = findCauses({ program, messages, faults, wrongAnswer, failed }, groups);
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
  const accounts = groups.map((group) => ({
    cause: undefined,
    secret: false,
    sightings: [...group],
  }));
  adoptWarnings(accounts, messages);
  return accounts;
}

/** Lower comes first: what stopped the build, faults, silent causes, leaks, and then warnings. */
function rank(account: Titled, { messages }: Attempt): number {
  const errors = findingsIn(account).filter(
    (finding) => finding.severity === 'error' && messages.includes(finding),
  );
  if (errors.length > 0) {
    return Math.min(...errors.map((error) => messages.indexOf(error))) - messages.length;
  }
  const faults = account.sightings
    .filter((sighting) => sighting.case)
    .map(({ finding }) => urgency(finding));
  const isSpecific =
    account.cause !== undefined &&
    account.title === undefined &&
    !GENERAL.includes(account.cause.id);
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
    .map(({ account }) => toDiagnosis(account, attempt));
}
