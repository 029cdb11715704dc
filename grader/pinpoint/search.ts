// Looks for the smallest change that makes every case pass: one edit, or failing that, two.
import { mapFiles, type FileSet } from '../../common/files.ts';
import { BuildFailure } from '../../sandbox/run/build-tools.ts';
import type { Plan } from '../grading/plan.ts';
import type { Outcome, Report } from '../grading/report.ts';
import { PRINTING_SLIPS } from '../tutor/slips.ts';
import { OverBudget } from './budget.ts';
import { draftOf, edited, type Candidate, type Draft } from './draft.ts';
import type { Paced } from './edits/pace.ts';
import { sift, testsFor, withoutFaults, type Sieve, type Test } from './sieve.ts';
import { preferred, ranked, takeBatch, type Ranked } from './suspicion.ts';

export interface Searcher extends Sieve {
  paced: Paced;
  /** Grades a program exactly as a submission is graded, but for any rules that are given. */
  grade(sources: FileSet, rules?: Partial<Plan['rules']>): Promise<Report>;
}

interface Graded {
  edits: Candidate[];
  sources: FileSet;
  report: Report;
}

export interface Found extends Graded {
  /** What still fails the edited program, which gives every right answer. */
  left: 'nothing' | 'leak' | 'memory-error';
}

/** The program after some edits, from which the search can go on. */
interface Lead {
  edits: Candidate[];
  sources: FileSet;
  report: Report | undefined;
  /** It looks past memory errors, for a wrong answer that they hide. */
  isForgiving: boolean;
  /** How likely it is that its next batch holds a mend. Only its order among the leads matters. */
  promise: number;
  work?: { draft: Draft; tests: Test[]; untried: Ranked[] };
}

interface Search {
  searcher: Searcher;
  original: Report;
  leads: Lead[];
  seen: Set<string>;
  proofs: number;
  /** The best that has been found, short of a proof. */
  nearly?: Found | undefined;
}

const MOST_EDITS = 2;
const MOST_PROOFS = 4;
const MOST_LEADS_FROM_A_BATCH = 3;
/** In characters of C, which is what building costs. The likeliest edits go in a small first batch. */
const BATCH_SIZES = { first: 8000, later: 24_000 };
/** Only a likely edit, on the line of a fault, has this much. */
const VERY_LIKELY = 3;

function has(report: Report | undefined, outcome: Outcome): boolean {
  return report?.cases.some((one) => one.outcome === outcome) ?? false;
}

function hasOnly({ cases }: Report, ...outcomes: Outcome[]): boolean {
  return cases.every(({ outcome }) => outcome === 'passed' || outcomes.includes(outcome));
}

function follow(
  { leads, seen }: Search,
  lead: Lead,
  edit: Candidate,
  promise: number,
  report?: Report,
): void {
  const sources = edited(lead.sources, edit);
  const key = JSON.stringify(mapFiles(sources, (text) => text.replaceAll(' ', '')));
  // One more is allowed for a second fault, which only a grade of the edited program has shown.
  const hasRoom = lead.edits.length + 1 < MOST_EDITS + Number(report !== undefined);
  if (hasRoom && !seen.has(key)) {
    seen.add(key);
    const isForgiving = lead.isForgiving && !report;
    leads.push({ edits: [...lead.edits, edit], sources, report, isForgiving, promise });
  }
}

/** Whether the edits mend the answers of a program that has a leak or a memory error as well. */
async function nearMiss(
  { searcher, original }: Search,
  { isForgiving }: Lead,
  graded: Graded,
): Promise<Found | undefined> {
  if (hasOnly(graded.report, 'leak')) {
    return hasOnly(original, 'leak') ? undefined : { ...graded, left: 'leak' };
  }
  // Past a memory error, any other edit may give the right answer by luck.
  const isOfPrinting = graded.edits.some(({ slip }) => PRINTING_SLIPS.includes(slip));
  const wasWrong = isForgiving || has(original, 'wrong-answer');
  if (!isOfPrinting || !wasWrong || !hasOnly(graded.report, 'leak', 'memory-error')) {
    return undefined;
  }
  const { verdict } = await searcher.grade(graded.sources, { memoryErrors: 'warn', leaks: 'warn' });
  return verdict === 'passed' ? { ...graded, left: 'memory-error' } : undefined;
}

async function prove(state: Search, lead: Lead, edit: Candidate): Promise<Graded> {
  state.proofs += 1;
  const sources = edited(lead.sources, edit);
  const report = await state.searcher.grade(sources);
  const graded = { edits: [...lead.edits, edit], sources, report };
  if (report.verdict === 'failed') {
    follow(state, lead, edit, 0.6, report);
    state.nearly ??= await nearMiss(state, lead, graded);
  }
  return graded;
}

async function firstProven(
  state: Search,
  lead: Lead,
  passing: Candidate[],
): Promise<Graded | undefined> {
  const { searcher } = state;
  const [best, ...others] = preferred(passing);
  const first = best && (await prove(state, lead, best));
  if (!first || first.report.verdict === 'passed') {
    return first;
  }
  const failed = first.report.cases.findIndex(({ outcome }) => outcome !== 'passed');
  const test = lead.work?.tests.find(({ planned }) => planned === searcher.plan.cases[failed]);
  const [next] =
    lead.work && test ? await withoutFaults(searcher, lead.work.draft, test, others) : [];
  const second = next && (await prove(state, lead, next));
  return second?.report.verdict === 'passed' ? second : undefined;
}

async function workOn(
  { searcher, original }: Search,
  { sources, report, isForgiving }: Lead,
): Promise<NonNullable<Lead['work']>> {
  const draft = await draftOf(sources, searcher.plan, has(report, 'leak'), searcher.paced);
  const tests =
    draft.candidates.length > 0 ? await testsFor(searcher, draft, report, isForgiving) : [];
  const diagnoses = isForgiving ? [] : (report ?? original).diagnoses;
  const untried = await ranked(draft.candidates, tests, diagnoses, searcher.paced);
  // Those that did not make the ranking are let go.
  return { draft: { ...draft, candidates: [] }, tests, untried };
}

async function tryBatch(state: Search, lead: Lead): Promise<Graded | undefined> {
  const size = lead.work ? BATCH_SIZES.later : BATCH_SIZES.first;
  const { draft, tests, untried } = (lead.work ??= await workOn(state, lead));
  const batch = takeBatch(untried, size);
  const likelihoods = new Map(batch.map((one) => [one.candidate, one.likelihood]));
  const { passing, closer } = await sift(state.searcher, draft, tests, [...likelihoods.keys()]);
  lead.promise = untried.length > 0 ? lead.promise * 0.5 : 0;

  const proven = await firstProven(state, lead, passing);
  const promises = closer
    .map(({ candidate, gain }) => ({
      candidate,
      promise: 0.45 * Math.sqrt(gain) * Math.min(1, likelihoods.get(candidate) ?? 0) ** 0.3,
    }))
    .toSorted((left, right) => right.promise - left.promise);
  for (const { candidate, promise } of promises.slice(0, MOST_LEADS_FROM_A_BATCH)) {
    follow(state, lead, candidate, promise);
  }
  // To mend one fault can be to reach the next, which looks like no progress.
  if (batch[0] && batch[0].likelihood >= VERY_LIKELY && tests[0]?.closeness === 0) {
    follow(state, lead, batch[0].candidate, 0.2);
  }
  return proven;
}

export async function search(
  searcher: Searcher,
  sources: FileSet,
  original: Report,
): Promise<Found | undefined> {
  const start = { edits: [], sources, report: original };
  const leads: Lead[] = [
    { ...start, isForgiving: false, promise: 1 },
    { ...start, isForgiving: true, promise: has(original, 'memory-error') ? 0.55 : 0 },
  ];
  const state: Search = { searcher, original, leads, seen: new Set(), proofs: 0 };
  try {
    while (searcher.millisecondsLeft() > 0 && state.proofs < MOST_PROOFS) {
      const [lead] = leads.toSorted((left, right) => right.promise - left.promise);
      if (!lead?.promise) {
        break;
      }
      const proven = await tryBatch(state, lead);
      if (proven) {
        return { ...proven, left: 'nothing' };
      }
    }
  } catch (error) {
    // So many edits in one program can be more than gcc is allowed to take on.
    if (!(error instanceof OverBudget || error instanceof BuildFailure)) {
      throw error;
    }
  }
  return state.nearly;
}
