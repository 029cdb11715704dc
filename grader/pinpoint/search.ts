// Looks for the smallest change that makes every case pass: one edit, or failing that, two.
import { mapFiles, type FileSet } from '../../common/files.ts';
import type { Report } from '../grading/report.ts';
import { draftOf, edited, type Candidate, type Draft } from './draft.ts';
import { sift, testsFor, withoutFaults, type Sieve, type Test } from './sieve.ts';
import { preferred, ranked, type Ranked } from './suspicion.ts';

export interface Searcher extends Sieve {
  /** Grades a program exactly as a submission is graded. */
  grade(sources: FileSet): Promise<Report>;
}

export interface Found {
  edits: Candidate[];
  sources: FileSet;
  /** Of the edited program. It has passed, or only its leaks remain. */
  report: Report;
}

/** The program after some edits, from which the search can go on. */
interface Lead {
  edits: Candidate[];
  sources: FileSet;
  report: Report | undefined;
  /** How likely it is that its next batch holds a mend. Only its order among the leads matters. */
  promise: number;
  work?: { draft: Draft; tests: Test[]; untried: Ranked[] };
}

const MOST_EDITS = 2;

const MOST_PROOFS = 4;
const MOST_LEADS_FROM_A_BATCH = 3;
/** In characters of C, which is what building costs. The likeliest edits go in a small first batch. */
const BATCH_SIZES = [8000, 24_000];
/** What running a candidate costs, and what building one alone does, in the same units. */
const RUN_COST = 20;
const LONE_COST = 2500;

function costOf({ changes }: Candidate): number {
  const lengths = changes?.keys().map(({ start, end }) => end - start);
  return lengths?.reduce((sum, length) => sum + length, RUN_COST) ?? LONE_COST;
}

/** Takes it out of `untried`. A costly candidate has to be likelier to get in. */
function takeBatch(untried: Ranked[], size: number): Ranked[] {
  const worth = ({ candidate, likelihood }: Ranked): number =>
    likelihood / Math.sqrt(100 + costOf(candidate));
  untried.sort((left, right) => worth(right) - worth(left));
  let room = size;
  const end = untried.findIndex(({ candidate }) => (room -= costOf(candidate)) < 0);
  const batch = untried.splice(0, end < 0 ? untried.length : end + 1);
  return batch.toSorted((left, right) => right.likelihood - left.likelihood);
}

function hasOutcome(report: Report | undefined, outcome: string): boolean {
  return report?.cases.some((one) => one.outcome === outcome) ?? false;
}

function passedIn({ cases }: Report): number {
  return cases.filter(({ outcome }) => outcome === 'passed' || outcome === 'leak').length;
}

export async function search(
  searcher: Searcher,
  sources: FileSet,
  original: Report,
): Promise<Found | undefined> {
  const leads: Lead[] = [{ edits: [], sources, report: original, promise: 1 }];
  const seen = new Set<string>();
  let proofs = 0;
  let nearly: Found | undefined;

  function follow(lead: Lead, candidate: Candidate, promise: number, report?: Report): void {
    const next = edited(lead.sources, candidate);
    const key = JSON.stringify(mapFiles(next, (text) => text.replaceAll(' ', '')));
    // One more is allowed for a second fault, which only a grade of the edited program has shown.
    const hasRoom = lead.edits.length + 1 < MOST_EDITS + Number(report !== undefined);
    if (hasRoom && !seen.has(key)) {
      seen.add(key);
      leads.push({ edits: [...lead.edits, candidate], sources: next, report, promise });
    }
  }

  async function prove(lead: Lead, candidate: Candidate): Promise<Found> {
    proofs += 1;
    const next = edited(lead.sources, candidate);
    const found = {
      edits: [...lead.edits, candidate],
      sources: next,
      report: await searcher.grade(next),
    };
    const { verdict, cases } = found.report;
    if (passedIn(found.report) === cases.length && passedIn(original) < cases.length) {
      nearly ??= found;
    }
    if (verdict === 'failed') {
      follow(lead, candidate, 0.6, found.report);
    }
    return found;
  }

  async function firstProven(lead: Lead, passing: Candidate[]): Promise<Found | undefined> {
    const [best, ...others] = preferred(passing);
    const first = best && (await prove(lead, best));
    if (!first || first.report.verdict === 'passed') {
      return first;
    }
    // Whatever leaks with this edit leaks with the others too.
    const failed = first.report.cases.findIndex(({ outcome }) => outcome !== 'passed');
    const test = lead.work?.tests.find(({ planned }) => planned === searcher.plan.cases[failed]);
    const [next] =
      nearly || !lead.work || !test
        ? []
        : await withoutFaults(searcher, lead.work.draft, test, others);
    const second = next && (await prove(lead, next));
    return second?.report.verdict === 'passed' ? second : undefined;
  }

  async function tryBatch(lead: Lead): Promise<Found | undefined> {
    const size = BATCH_SIZES[lead.work ? 1 : 0] ?? 0;
    if (!lead.work) {
      const draft = await draftOf(lead.sources, searcher.plan, hasOutcome(lead.report, 'leak'));
      const tests = draft.candidates.length > 0 ? await testsFor(searcher, draft, lead.report) : [];
      const { diagnoses } = lead.report ?? original;
      lead.work = { draft, tests, untried: ranked(draft.candidates, tests, diagnoses) };
    }
    const { draft, tests, untried } = lead.work;
    const batch = takeBatch(untried, size);
    const likelihoods = new Map(batch.map((one) => [one.candidate, one.likelihood]));
    const { passing, closer } = await sift(searcher, draft, tests, [...likelihoods.keys()]);
    lead.promise = untried.length > 0 ? lead.promise * 0.5 : 0;

    const found = await firstProven(lead, passing);
    if (found) {
      return found;
    }
    const promises = closer
      .map(({ candidate, gain }) => ({
        candidate,
        promise: 0.45 * Math.sqrt(gain) * Math.min(1, likelihoods.get(candidate) ?? 0) ** 0.3,
      }))
      .toSorted((left, right) => right.promise - left.promise);
    for (const { candidate, promise } of promises.slice(0, MOST_LEADS_FROM_A_BATCH)) {
      follow(lead, candidate, promise);
    }
    return undefined;
  }

  while (searcher.millisecondsLeft() > 0) {
    const [lead] = leads.toSorted((left, right) => right.promise - left.promise);
    if (!lead?.promise || proofs >= MOST_PROOFS) {
      break;
    }
    const found = await tryBatch(lead);
    if (found) {
      return found;
    }
  }
  return nearly;
}
