// Joins the reads that a run saw go wrong to their calls in the source, and to its faults.
import { samePlace, type Finding } from '../../../sandbox/finding.ts';
import type { Misread, Reading } from '../../../sandbox/reading.ts';
import { influences, type Question, type Subject } from '../syntax/influence.ts';
import type { Program } from '../syntax/program.ts';
import { calls, onLine } from '../syntax/queries.ts';
import { readOn, readsIn, type Read } from '../syntax/reads.ts';
import { code, type CleanRun, type Scene } from './rule.ts';

/** A misread, with the call that made it. */
export type Failure = Read & Misread;

/** The harness cannot watch these. With no input at all, how they fared is still certain. */
function unwatched({ expressions }: Program): Misread[] {
  return readsIn(calls(expressions, 'gets', 'getline'))
    .filter(({ source }) => !source)
    .map(({ call }) => ({
      place: call,
      isScan: false,
      problem: 'empty',
      text: '',
      filled: 0,
      successes: 0,
      isRepeated: false,
    }));
}

export function failuresIn(
  reading: Reading | undefined,
  program: Program,
  ...problems: Misread['problem'][]
): Failure[] {
  if (!reading || (reading.misreads.length === 0 && !reading.isInputEmpty)) {
    return [];
  }
  const isRedirected = calls(program.expressions, 'freopen', 'dup2').length > 0;
  const isEmpty = reading.isInputEmpty && !isRedirected;
  return [...reading.misreads, ...(isEmpty ? unwatched(program) : [])].flatMap((misread) => {
    const problem = misread.problem === 'empty' && !isEmpty ? 'ended' : misread.problem;
    const read = problems.includes(problem) && readOn(program, misread);
    return read ? { ...misread, ...read, problem } : [];
  });
}

/** From the visible cases that gave such an answer, leaving out reads that did the same in a right one. */
export function failuresWhere(
  answer: Exclude<CleanRun['answer'], 'right'>,
  { cleanRuns, program }: Scene,
  ...problems: Misread['problem'][]
): Failure[] {
  const inRuns = (wanted: CleanRun['answer']): Failure[] =>
    cleanRuns
      .filter((run) => run.answer === wanted)
      .flatMap((run) => failuresIn(run, program, ...problems));
  const harmless = inRuns('right');
  return inRuns(answer).filter(({ place }) => !harmless.some((one) => samePlace(one.place, place)));
}

/** The text at which a scanf stopped. It is not known for a hidden case, or for sscanf. */
export function nextInWords({ text }: Misread): string | undefined {
  const [excerpt = ''] = text.replaceAll('`', "'").split(/\r?\n/);
  if (excerpt.trim() === '') {
    return text === '' ? undefined : 'the end of a line';
  }
  return `${/^\s/.test(excerpt) ? 'a space and then ' : ''}${code(excerpt.trim())}`;
}

/** All that a fault's lines and their loops depend on. With `control`, all that led to them too. */
export function behindFault(
  { place, stack = [], block }: Finding,
  program: Program,
  control = true,
): Set<Subject> {
  const lines = [place, ...stack, block?.allocatedAt].flatMap((line) => onLine(program, line));
  // A program that is stopped inside the C library does not always say where.
  const loops = place ? lines.map(({ loop }) => loop) : program.loops;
  const asked = [...lines, ...loops.map((loop) => loop?.condition)];
  const questions = asked.map((one): Question => ['contents', one]);
  return influences(program, questions, { control });
}
