import type { Finding, FindingKind, Locate } from '../finding.ts';
import type { Lane, PerLane } from '../lanes.ts';
import { abridged, abridgedLines, MOST_ERRORS } from './bounds.ts';

const COMMON_FLAGS = [
  ['-O0', '-fPIC', '-pipe', '-fno-common', '-fno-omit-frame-pointer'],
  // Distributions differ in what they turn on. One source must get one verdict.
  ['-fno-stack-protector', '-U_FORTIFY_SOURCE', '-fsigned-char', '-ffp-contract=off'],
  // A section for each function shows which function makes which call.
  ['-ffunction-sections', '-fdata-sections'],
  // The plain text form is the one that every gcc from 11 on can write.
  ['-fdiagnostics-plain-output', '-fmax-errors=25'],
].flat();

/**
 * When a local is freed, AddressSanitizer takes the lowest byte of its function's address for the
 * state of a block. At 2 or 3 it believes that the block is real, and misreports the fault.
 */
const ALIGN_FUNCTIONS = '-falign-functions=4';

const LANE_FLAGS: PerLane<string[]> = {
  valgrind: [
    ['-Wall', '-Wextra'],
    // A pointer to a nested function needs code on the stack, which the checkers cannot run.
    ['-Werror=trampolines'],
    ['-Wno-unused-parameter', '-Wno-sign-compare', '-Wno-missing-field-initializers'],
  ].flat(),
  sanitizers: [
    ['-w', '-fsanitize=address,undefined', '-fno-sanitize-recover=all', ALIGN_FUNCTIONS],
    // gcc defines 1 << 31, and qsort(NULL, 0, ...) harms nobody.
    ['-fno-sanitize=shift-base,nonnull-attribute'],
    // Both lanes must be given the same program.
    ['-U__SANITIZE_ADDRESS__'],
  ].flat(),
};

/** For the sanitizers' lane: headers whose macros hold library calls to their arrays' sizes. */
export const ARRAY_CHECKS = ['-isystem', '/opt/pointerlab/include'];

const TRACE_FLAGS = [
  ['-w', '-gdwarf-4', '-masm=intel', '-mno-red-zone', '-finstrument-functions'],
  ['-fsanitize=address,bounds,alignment,signed-integer-overflow', ALIGN_FUNCTIONS],
  ['--param=asan-instrumentation-with-call-threshold=0'],
  ['-U__SANITIZE_ADDRESS__', '-ftrivial-auto-var-init=pattern'],
  // For tracer/declarations.ts. Expanding macros first gives each declaration a column of its own.
  ['-fdump-tree-gimple-lineno=stdout', '-no-integrated-cpp', '-ftrack-macro-expansion=0'],
  // A fault then names the function that the student called, and not gcc's stand-in for it.
  ['strcpy', 'strcat', 'printf', 'fprintf', 'sprintf'].map((name) => `-fno-builtin-${name}`),
].flat();

// gcc 14 made errors of several warnings, such as implicit declarations.
function asBefore(gccVersion: string): string[] {
  return Number.parseInt(gccVersion) >= 14 ? ['-fpermissive'] : [];
}

/** Compiles to the assembly that tracer/instrument.ts reads. */
export function assemblyCommand(gccVersion: string, extra: string[]): string[] {
  return ['/usr/bin/gcc', '-S', ...COMMON_FLAGS, ...asBefore(gccVersion), ...TRACE_FLAGS, ...extra];
}

/** Compiles to an object file. gcc's warnings come from the valgrind lane's build alone. */
export function compileCommand(gccVersion: string, lane: Lane, extra: string[]): string[] {
  const flags = [...COMMON_FLAGS, ...asBefore(gccVersion), ...LANE_FLAGS[lane]];
  return ['/usr/bin/gcc', '-c', ...flags, ...extra];
}

const TRAPS = ['-fsanitize-undefined-trap-on-error'];

const SIFTING_FLAGS = {
  // What catches the most for the least. An unset local gets a value that is seldom right by luck.
  plain: ['-fsanitize=bounds,signed-integer-overflow', ...TRAPS, '-ftrivial-auto-var-init=pattern'],
  // As lucky as a program usually is on its author's own computer.
  forgiving: ['-ftrivial-auto-var-init=zero'],
  sanitizers: [...LANE_FLAGS.sanitizers, ...TRAPS],
  valgrind: [],
};

/** Compiles a program that holds many edits, and reports every one that is not C. */
export function siftingCommand(
  gccVersion: string,
  sifter: keyof typeof SIFTING_FLAGS,
  extra: string[],
): string[] {
  const known = SIFTING_FLAGS[sifter].filter(
    (flag) => Number.parseInt(gccVersion) >= 12 || !flag.startsWith('-ftrivial'),
  );
  const flags = [...COMMON_FLAGS, ...asBefore(gccVersion), ...known, '-w', '-fmax-errors=0'];
  return ['/usr/bin/gcc', '-c', ...flags, ...extra];
}

/** Warnings that foresee something that a checker can also catch in the act. */
const FORESEEN: Record<string, FindingKind[]> = {
  '-Wuninitialized': ['uninitialised-value', 'invalid-address', 'null-pointer'],
  '-Wmaybe-uninitialized': ['uninitialised-value'],
  '-Wuse-after-free': ['use-after-free', 'double-free'],
  '-Wfree-nonheap-object': ['invalid-free'],
  '-Warray-bounds': ['out-of-bounds'],
  '-Wstringop-overflow': ['out-of-bounds'],
  '-Wstringop-overread': ['out-of-bounds'],
  '-Wdangling-pointer': ['use-after-scope'],
  '-Wdiv-by-zero': ['division-by-zero'],
  '-Wanalyzer-double-free': ['double-free'],
  '-Wanalyzer-free-of-non-heap': ['invalid-free'],
  '-Wanalyzer-use-after-free': ['use-after-free'],
  '-Wanalyzer-null-dereference': ['null-pointer'],
  '-Wanalyzer-possible-null-dereference': ['null-pointer'],
  '-Wanalyzer-use-of-uninitialized-value': ['uninitialised-value'],
  '-Wanalyzer-use-of-pointer-in-stale-stack-frame': ['use-after-scope'],
  '-Wanalyzer-write-to-string-literal': ['invalid-address'],
  '-Wrestrict': ['overlapping-copy'],
};

/** Whether the analyser has anything to add. Of an unset value it says no more than valgrind has. */
export function canBeForeseen(kind: FindingKind): boolean {
  return (
    kind !== 'uninitialised-value' &&
    Object.entries(FORESEEN).some(
      ([option, kinds]) => option.startsWith('-Wanalyzer') && kinds.includes(kind),
    )
  );
}

export function foresees(warning: Finding, kind: FindingKind): boolean {
  return FORESEEN[warning.option ?? '']?.includes(kind) ?? false;
}

const DIAGNOSTIC = /^([^:]+):(\d+)(?::\d+)?: (fatal error|error|warning|note): (.*)$/is;
const INCLUDED_FROM = /^(?:In file included| +) from ([^:]+):(\d+)/;
const UNPLACED_ERROR = /^(?:cc1|gcc|as|\{standard input\}): (?:fatal )?error: (.*)$/is;
const TYPES_NOTE = /^expected '.*' but argument is of type /;
const OPTION = / \[(-W[\w+-]+)(?:=\d*)?\]$/;
const LONGEST_MESSAGE = 1000;
const MOST_WARNINGS = 300;

function readable(message: string): string {
  const nested = /^trampoline generated for nested function ('.*')/.exec(message)?.[1];
  if (nested !== undefined) {
    return `${nested} is defined inside another function. Move it outside to pass it as a pointer`;
  }
  // In the C locale, gcc spells the accents in a name as escapes.
  return message
    .replace(OPTION, '')
    .replaceAll(/\\U000([0-9a-f]{5})/g, (_, code: string) =>
      String.fromCodePoint(Number.parseInt(code, 16)),
    );
}

export function parseGcc(output: string, locate: Locate): Finding[] {
  const findings: Finding[] = [];
  const room = { warning: MOST_WARNINGS, error: MOST_ERRORS };
  let includedFrom: Finding['place'];
  let last: Finding | undefined;

  for (const text of abridgedLines(output, LONGEST_MESSAGE)) {
    const inclusion = INCLUDED_FROM.exec(text);
    if (inclusion) {
      includedFrom = locate(inclusion[1] ?? '', Number(inclusion[2]));
      continue;
    }
    const [, path = '', line, level = 'error', message = UNPLACED_ERROR.exec(text)?.[1]] =
      DIAGNOSTIC.exec(text) ?? [];
    if (message === undefined) {
      continue;
    }

    const place = locate(path, Number(line));
    if (level === 'note') {
      // A message from inside a header or a system macro belongs where the student used it.
      if (last && place && !last.place) {
        last.place = place;
      }
      if (last && TYPES_NOTE.test(message)) {
        last.message = abridged(`${last.message}: ${message}`, LONGEST_MESSAGE);
      }
      continue;
    }
    const severity = level.toLowerCase() === 'warning' ? 'warning' : 'error';
    last = {
      tool: 'gcc',
      kind: `compile-${severity}`,
      severity,
      message: readable(message),
      place: place ?? includedFrom,
      option: OPTION.exec(message)?.[1],
    };
    includedFrom = place ? undefined : includedFrom;
    if (room[severity] > 0) {
      room[severity] -= 1;
      findings.push(last);
    }
    // Once gcc has lost its way, its warnings are about a program that nobody wrote.
    if (severity === 'error') {
      room.warning = 0;
    }
  }
  return findings;
}
