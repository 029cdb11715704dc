import type { FileSet, Place } from '../common/files.ts';
import type { Reading } from './reading.ts';

export const TOOLS = [
  'gcc',
  'analyser',
  'linker',
  'asan',
  'ubsan',
  'valgrind',
  'pointerlab',
] as const;
export type Tool = (typeof TOOLS)[number];

const MEMORY_ERRORS = [
  'out-of-bounds',
  'null-pointer',
  'invalid-address',
  'misaligned-address',
  'use-after-free',
  'use-after-scope',
  'double-free',
  'invalid-free',
  'uninitialised-value',
  'overlapping-copy',
  'invalid-size',
  'use-after-close',
] as const;

/** What was seen, in the same words whichever tool saw it. */
export const FINDING_KINDS = [
  // Before the program runs.
  'unreadable-source',
  'unusable-answer',
  'pasted-character',
  'compile-error',
  'compile-warning',
  'compile-limit',
  'link-error',
  'missing-function',
  'checker-disabled',
  'banned-call',
  'required-call-missing',
  'warnings-refused',
  'tests-do-not-compile',
  ...MEMORY_ERRORS,
  // Crashes.
  'stack-overflow',
  'division-by-zero',
  'signed-overflow',
  'undefined-behaviour',
  'aborted',
  'crashed',
  'early-exit',
  'exit-status',
  'wrong-exit-status',
  'wrong-output',
  // Leaks.
  'leak',
  'segment-leak',
  'still-allocated',
  'file-left-open',
  // Seen while it runs, but fails no case.
  'inconsistent-comparator',
  'check-unfinished',
  // Limits.
  'time-limit',
  'memory-limit',
  'output-limit',
] as const;
export type FindingKind = (typeof FINDING_KINDS)[number];

export function isMemoryError({ kind }: Finding): boolean {
  return MEMORY_ERRORS.some((error) => error === kind);
}

/** When the driver trips over the student's block, the line to look at is one that touched it. */
export function placeOf({ place, block }: Finding): Place | undefined {
  return place ?? block?.freedAt ?? block?.allocatedAt;
}

export function isLeak({ kind }: Finding): boolean {
  return ['leak', 'segment-leak', 'still-allocated', 'file-left-open'].includes(kind);
}

export function samePlace(left: Place | undefined, right: Place | undefined): boolean {
  return left?.file === right?.file && left?.line === right?.line;
}

/** The memory that a faulty access was in or next to. */
export interface Block {
  bytes: number;
  /** From the start of the block to the access. Negative when before it. */
  offset: number;
  variable?: string | undefined;
  allocatedAt?: Place | undefined;
  freedAt?: Place | undefined;
}

export interface Callee {
  name: string;
  file: string;
}

export interface Finding {
  tool: Tool;
  kind: FindingKind;
  severity: 'error' | 'warning';
  /** In the tool's words. It may hold text that the student's program chose. */
  message: string;
  /** The innermost line of the student's code that was involved, if any was. */
  place: Place | undefined;
  /** The student's lines that were running, innermost first. */
  stack?: Place[] | undefined;
  /** What `place` had called, if the fault was inside a file that the exercise provides. */
  callee?: Callee | undefined;
  /** An allocation returned NULL earlier in the same case. */
  afterFailedAllocation?: boolean;
  /** How the same case got on with its input. */
  reading?: Reading;
  /** The gcc option behind a warning, such as -Wunused-variable. */
  option?: string | undefined;
  access?: { direction: 'read' | 'write'; bytes: number } | undefined;
  block?: Block | undefined;
  /** Where an uninitialised value was created. */
  origin?: Place | undefined;
}

/** A finding that Pointerlab makes itself. */
export function ownFinding(kind: FindingKind, message: string, place?: Place): Finding {
  return { tool: 'pointerlab', kind, severity: 'error', message, place };
}

/** Turns a file and line from a tool into a place, if they are in the student's source. */
export type Locate = (path: string, line: number) => Place | undefined;

function fileAt(path: string): string {
  return path.replace(/^(\/tmp\/)?(\.\/)?/, '');
}

/** Of a stack's frames, innermost first: the one that the student's line called, if it was built with it. */
export function calleeIn(
  frames: { name: string; path: string; line: number }[],
  locate: Locate,
): Callee | undefined {
  const callee = frames[frames.findIndex(({ path, line }) => locate(path, line)) - 1];
  const file = fileAt(callee?.path ?? '/');
  return callee && !file.includes('/') ? { name: callee.name, file } : undefined;
}

export function locateIn(sources: FileSet): Locate {
  const lineCounts = new Map(
    Object.entries(sources).map(([file, text]) => [file, text.split('\n').length]),
  );
  return (path, line) => {
    const file = fileAt(path);
    const isInFile = Number.isInteger(line) && line >= 1 && line <= (lineCounts.get(file) ?? 0);
    return isInFile ? { file, line } : undefined;
  };
}
