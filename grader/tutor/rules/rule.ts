import type { Place } from '../../../common/files.ts';
import { samePlace, type Finding, type FindingKind } from '../../../sandbox/finding.ts';
import type { Reading } from '../../../sandbox/reading.ts';
import { spell, type CType } from '../syntax/c-type.ts';
import type { Subject } from '../syntax/influence.ts';
import type { Expression, Program } from '../syntax/program.ts';
import { onLine } from '../syntax/queries.ts';

/** A visible case that ran to its end with no fault, and how it got on with its input. */
export interface CleanRun extends Reading {
  /** Nothing is expected of a program that is only being run. */
  answer: 'right' | 'wrong' | 'unjudged';
}

/** All that a rule may look at. No rule knows which exercise it is in. */
export interface Scene {
  program: Program;
  /** The names of the student's files. */
  files: string[];
  /** What gcc and the linker said. */
  messages: Finding[];
  /** What the checkers saw while it ran, leaks included. */
  faults: Finding[];
  cleanRuns: CleanRun[];
  /** Some case gave a wrong answer. */
  wrongAnswer: boolean;
  /** Some case did not pass, for any reason. */
  failed: boolean;
}

/** A fault is a cause's consequence only if it is of such a kind, and depends on such a thing. */
export interface Spoilt {
  /** The variables, values or calls that the mistake makes wrong. A function stands for all of its run. */
  what: (Subject | undefined)[];
  seenAs: readonly FindingKind[];
}

/** A candidate. ranking.ts chooses among those for one fault. */
export interface Cause {
  id: string;
  /** The line to change. */
  at: Place;
  /** Its lines are joined. Left empty, it is the general one for what the tools saw. */
  explanation: string;
  /** For a source rule. A fault rule's cause is already tied to its fault. */
  spoils?: Spoilt;
  /** Messages of gcc's that contain this are its evidence, on whatever line. */
  echo?: string;
}

/** Finds causes in the source. Its explanation must not use a number from a run: that may be hidden. */
export type SourceRule = (scene: Scene) => Cause[];

/** Names the cause of one fault that a checker saw, if it can be sure. */
export type FaultRule = (fault: Finding, scene: Scene) => Cause | undefined;

export const BAD_ADDRESS = [
  'null-pointer',
  'invalid-address',
  'misaligned-address',
  'uninitialised-value',
] as const;
export const BAD_ACCESS = [
  ...BAD_ADDRESS,
  'out-of-bounds',
  'use-after-free',
  'use-after-scope',
] as const;

export const RUNS_ON = ['time-limit', 'output-limit', 'memory-limit'] as const;

export function code(what: Expression | CType | string | undefined): string {
  return `\`${typeof what !== 'object' ? what : 'text' in what ? what.text : spell(what)}\``;
}

export function sawAny({ faults }: Scene, kinds: readonly FindingKind[]): boolean {
  return faults.some(({ kind }) => kinds.includes(kind));
}

/** Did gcc say something like this about the line? */
export function gccSays({ messages }: Scene, at: Place, pattern: RegExp): boolean {
  return messages.some(
    ({ place, message, option }) => samePlace(place, at) && pattern.test(`${message} ${option}`),
  );
}

/** Did a checker see a fault on the line, or in something that the line called? */
export function faultedAt({ faults }: Scene, at: Place): boolean {
  return faults.some(({ stack }) => stack?.some((place) => samePlace(place, at)));
}

/** The expressions on the line where the fault happened. A call of provided code only led to it. */
export function atFault({ place, callee }: Finding, { program }: Scene): Expression[] {
  return callee ? [] : onLine(program, place);
}

/** The expressions on every line that was running when the fault happened. */
export function onStack({ stack = [] }: Finding, { program }: Scene): Expression[] {
  return stack.flatMap((place) => onLine(program, place));
}
