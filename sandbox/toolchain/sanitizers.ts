// Reads the reports of ASan and UBSan. Each stops its process at the first error.
import type { Place } from '../../common/files.ts';
import {
  calleeIn,
  ownFinding,
  type Block,
  type Finding,
  type FindingKind,
  type Locate,
} from '../finding.ts';
import { abridgedLines, withoutAbsurdNumbers } from './bounds.ts';

const REPORT_START = /^(?=.*(?:ERROR: (?:AddressSanitizer|Pointerlab):|: runtime error: ))/m;
const MOST_REPORTS = 8;
const DEEPEST_STACK = 24;
const LONGEST_LINE = 400;

const ASAN_KINDS: [RegExp, FindingKind][] = [
  // The harness poisons only the margins around a program's arrays.
  [/buffer-(over|under)flow|unknown-crash|use-after-poison/, 'out-of-bounds'],
  [/heap-use-after-free/, 'use-after-free'],
  [/stack-use-after/, 'use-after-scope'],
  [/double-free/, 'double-free'],
  [/attempting free|bad-free/, 'invalid-free'],
  [/param-overlap/, 'overlapping-copy'],
  [/negative-size-param/, 'invalid-size'],
  [/^stack-overflow/, 'stack-overflow'],
  [/^(SEGV|BUS)/, 'invalid-address'],
  [/^FPE/, 'division-by-zero'],
  [/^ABRT/, 'aborted'],
];

const UBSAN_KINDS: [RegExp, FindingKind][] = [
  [/null pointer/, 'null-pointer'],
  [/out of bounds|insufficient space/, 'out-of-bounds'],
  [/misaligned address/, 'misaligned-address'],
  [/pointer index expression/, 'invalid-address'],
  [/division by zero/, 'division-by-zero'],
  [/signed integer overflow|cannot be represented/, 'signed-overflow'],
];

function kindOf(text: string, kinds: [RegExp, FindingKind][]): FindingKind | undefined {
  return kinds.find(([pattern]) => pattern.test(text))?.[1];
}

/** The first stack trace of a text. */
function framesIn(text: string | undefined): { name: string; path: string; line: number }[] {
  const trace = /(?:^ +#\d+ .*\n?)+/m.exec(text ?? '')?.[0] ?? '';
  const frames = [...trace.matchAll(/(?: in (\w+))? (\S+?):(\d+)(?::\d+)?$/gm)];
  return frames.map(([, name = '', path = '', line]) => ({ name, path, line: Number(line) }));
}

/** The student's frames in it. */
function stackIn(text: string | undefined, locate: Locate): Place[] {
  return framesIn(text)
    .flatMap(({ path, line }) => locate(path, line) ?? [])
    .slice(0, DEEPEST_STACK);
}

function firstPlace(text: string | undefined, locate: Locate): Place | undefined {
  return stackIn(text, locate)[0];
}

function offsetFrom(distance: number, side: string, bytes: number): number {
  if (side === 'inside of') {
    return distance;
  }
  return side === 'to the left of' || side === 'before' ? -distance : bytes + distance;
}

const LOCATED =
  /is located (\d+) bytes (to the left of|to the right of|inside of|before|after) (.*)/;
const STACK_VARIABLE = /\[(\d+), (\d+)\) '(.*)'(.*)/g;

/** ASan marks the variable that a long write runs into, and not the one that it ran out of. */
function localOf(report: string): Block | undefined {
  const accessed = Number(/<== Memory access at offset (\d+)/.exec(report)?.[1]);
  const locals = Number.isNaN(accessed) ? [] : [...report.matchAll(STACK_VARIABLE)];
  const [, start, end, variable] =
    locals.find((local) => Number(local[2]) === accessed) ??
    locals.find((local) => local[4]?.includes('<==')) ??
    [];
  return variable === undefined
    ? undefined
    : { variable, bytes: Number(end) - Number(start), offset: accessed - Number(start) };
}

function blockOf(report: string, locate: Locate): Block | undefined {
  const local = localOf(report);
  if (local) {
    return local;
  }
  const [, distance, side, region] = LOCATED.exec(report) ?? [];
  if (side === undefined || region === undefined) {
    return undefined;
  }
  const bytes = Number(
    (/^(\d+)-byte region/.exec(region) ?? / of size (\d+)/.exec(region))?.[1] ?? 0,
  );
  return {
    bytes,
    offset: offsetFrom(Number(distance), side, bytes),
    variable: /^global variable '([A-Za-z_]\w*)'/.exec(region)?.[1],
    allocatedAt: firstPlace(report.split('allocated by thread')[1], locate),
    freedAt: firstPlace(report.split('freed by thread')[1], locate),
  };
}

function parseAsan(report: string, headline: string, locate: Locate): Finding {
  const name = /^SUMMARY: AddressSanitizer: (\S+)/m.exec(report)?.[1] ?? headline.split(/[ :]/)[0];
  const [sized, direction, bytes] = /^(READ|WRITE) of size (\d+)/m.exec(report) ?? [];
  const cause = sized ?? /caused by a ((?:READ|WRITE) memory access)/.exec(report)?.[1];
  const kind = kindOf(headline, ASAN_KINDS) ?? 'crashed';
  const atNull = kind === 'invalid-address' && report.includes('address points to the zero page');
  // An address that the processor cannot even represent is reported as 0 too.
  const isWild = report.includes('dereference of a high value address');
  return {
    tool: 'asan',
    kind: atNull && !isWild ? 'null-pointer' : kind,
    severity: 'error',
    message: [name?.replace('use-after-poison', 'outside every object'), cause]
      .filter(Boolean)
      .join(': '),
    place: firstPlace(report, locate),
    stack: stackIn(report, locate),
    callee: calleeIn(framesIn(report), locate),
    access: sized
      ? { direction: direction === 'READ' ? 'read' : 'write', bytes: Number(bytes) }
      : undefined,
    block: blockOf(report, locate),
  };
}

function parseUbsan(report: string, locate: Locate): Finding {
  const [headline = ''] = report.split('\n', 1);
  const [position = '', message = ''] = headline.split(': runtime error: ');
  const [path = '', line] = position.split(':');
  return {
    tool: 'ubsan',
    kind: kindOf(message, UBSAN_KINDS) ?? 'undefined-behaviour',
    severity: 'error',
    // Addresses change from run to run, and a report should not.
    message: message.replaceAll(/ 0x[0-9a-f]{6,}/g, ''),
    place: locate(path, Number(line)) ?? firstPlace(report, locate),
    stack: stackIn(report, locate),
    callee: calleeIn(framesIn(report), locate),
  };
}

const OVERFILLED = /ERROR: Pointerlab: (\d+) bytes stored in (\d+): (.*)/;

/** From supervisor/harness/sanitized/arrays.c. */
function parseOverfilled(report: string, locate: Locate): Finding[] {
  const [, stored, room, variable] = OVERFILLED.exec(report) ?? [];
  if (variable === undefined) {
    return [];
  }
  const stack = stackIn(report, locate);
  const message = `It stores ${stored} bytes in \`${variable}\`, which holds ${room}. The rest lands in what comes after it.`;
  return [
    {
      ...ownFinding('out-of-bounds', message, stack[0]),
      stack,
      callee: calleeIn(framesIn(report), locate),
      access: { direction: 'write', bytes: Number(stored) },
      block: { variable, bytes: Number(room), offset: Number(room) },
    },
  ];
}

export function parseSanitizers(output: string, locate: Locate): Finding[] {
  return abridgedLines(withoutAbsurdNumbers(output), LONGEST_LINE)
    .join('\n')
    .split(REPORT_START, MOST_REPORTS)
    .flatMap((report) => {
      const headline = /ERROR: AddressSanitizer: (.*)/.exec(report)?.[1];
      if (headline !== undefined) {
        return [parseAsan(report, headline, locate)];
      }
      return report.includes(': runtime error: ')
        ? [parseUbsan(report, locate)]
        : parseOverfilled(report, locate);
    });
}
