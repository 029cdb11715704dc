import { XMLParser } from 'fast-xml-parser';
import { z } from 'zod';
import type { Place } from '../../common/files.ts';
import {
  calleeIn,
  isLeak,
  type Block,
  type Callee,
  type Finding,
  type FindingKind,
  type Locate,
} from '../finding.ts';
import { abridged, withoutAbsurdNumbers } from './bounds.ts';

const LONGEST_SENTENCE = 400;

const sentenceSchema = z
  .string()
  .transform((text) => abridged(withoutAbsurdNumbers(text), LONGEST_SENTENCE));
const frameSchema = z.object({
  obj: z.string().default(''),
  fn: z.string().default(''),
  dir: z.string().default(''),
  file: z.string().default(''),
  line: z.coerce.number().default(0),
});
const stackSchema = z.object({ frame: z.array(frameSchema).default([]) });
const reportSchema = z.object({
  kind: z.string().default(''),
  what: sentenceSchema.default(''),
  xwhat: z.object({ text: sentenceSchema }).optional(),
  auxwhat: z.array(sentenceSchema).default([]),
  stack: z.array(stackSchema).default([]),
  signame: z.string().default(''),
  event: z.string().default(''),
});
type Report = z.infer<typeof reportSchema>;
type Stack = z.infer<typeof stackSchema>;

const parser = new XMLParser({
  parseTagValue: false,
  isArray: (name) => name === 'stack' || name === 'frame' || name === 'auxwhat',
});

function placesIn(stack: Stack | undefined, locate: Locate): Place[] {
  return stack?.frame.flatMap(({ dir, file, line }) => locate(`${dir}/${file}`, line) ?? []) ?? [];
}

function placeIn(stack: Stack | undefined, locate: Locate): Place | undefined {
  return placesIn(stack, locate)[0];
}

function calleeOf(stack: Stack | undefined, locate: Locate): Callee | undefined {
  const frames = stack?.frame.map(({ fn, dir, file, line }) => ({
    name: fn,
    path: `${dir}/${file}`,
    line,
  }));
  return calleeIn(frames ?? [], locate);
}

const IN_A_BLOCK =
  /is ([\d,]+) bytes (after|before|inside) an? .*block of size ([\d,]+) (alloc|free)/;

/** As supervisor/harness/plain/streams.c describes it. */
const CLOSED_STREAM = / inside a closed (std\w+) /;

function blockOf(report: Report, locate: Locate): Block | undefined {
  const variable = CLOSED_STREAM.exec(report.auxwhat[0] ?? '')?.[1];
  if (variable !== undefined) {
    return { variable, bytes: 0, offset: 0, freedAt: placeIn(report.stack[1], locate) };
  }
  const [, distanceText, side, sizeText, state] = IN_A_BLOCK.exec(report.auxwhat[0] ?? '') ?? [];
  if (distanceText === undefined || sizeText === undefined) {
    return undefined;
  }
  const distance = Number(distanceText.replaceAll(',', ''));
  const bytes = Number(sizeText.replaceAll(',', ''));
  const freed = state === 'free';
  return {
    bytes,
    offset: side === 'after' ? bytes + distance : side === 'before' ? -distance : distance,
    freedAt: freed ? placeIn(report.stack[1], locate) : undefined,
    allocatedAt: placeIn(report.stack[freed ? 2 : 1], locate),
  };
}

function kindOfAccess(where: string): FindingKind {
  if (/inside a block of size [\d,]+ free'd/.test(where)) {
    return 'use-after-free';
  }
  if (/bytes (after|before|inside) an? .*block/.test(where)) {
    return 'out-of-bounds';
  }
  return /^Address 0x[0-9a-f]{1,3} /i.test(where) ? 'null-pointer' : 'invalid-address';
}

/** The C library keeps blocks of its own to the end, such as a stream's buffer. Those do not count. */
function kindOfHeldBlock({ frame }: Stack): FindingKind | undefined {
  const called = frame[frame.findIndex(({ obj }) => obj.endsWith('/.program.so')) - 1]?.fn ?? '';
  if (/^(f?open|fdopen|tmpfile|opendir)(64)?(@|$)/.test(called)) {
    return 'file-left-open';
  }
  const isStudents =
    /^(__wrap_(?!qsort)|(_IO_)?getdelim|getline|v?asprintf|realpath|getcwd)/.test(called) &&
    !frame.some(({ fn }) => fn.includes('doallocate'));
  return isStudents ? 'still-allocated' : undefined;
}

function kindOfError({ kind, what, auxwhat, stack }: Report): FindingKind | undefined {
  const where = auxwhat[0] ?? '';
  if (kind.startsWith('Leak_')) {
    // What the dynamic loader allocates, for a library or a thread, is not the student's.
    const byLoader = stack[0]?.frame.slice(0, 3).some(({ obj }) => obj.includes('/ld-linux'));
    // Forked processes report such blocks at the same moment, and their frames can get mixed up.
    const byProgram = stack.some(({ frame }) =>
      frame.some(({ obj }) => obj.endsWith('/.program.so')),
    );
    if (!byProgram || byLoader) {
      return undefined;
    }
    return kind === 'Leak_StillReachable' ? stack[0] && kindOfHeldBlock(stack[0]) : 'leak';
  }
  if (CLOSED_STREAM.test(where)) {
    return 'use-after-close';
  }
  switch (kind) {
    case 'UninitValue':
    case 'UninitCondition':
      return 'uninitialised-value';
    case 'ClientCheck':
      return what.startsWith('Uninit') ? 'uninitialised-value' : kindOfAccess(where);
    case 'SyscallParam':
      // Writing a struct to a file passes its padding to the kernel, which is no mistake.
      return what.includes('uninitialised') ? undefined : kindOfAccess(where);
    case 'InvalidRead':
    case 'InvalidWrite':
    case 'InvalidJump':
      return kindOfAccess(where);
    case 'InvalidFree':
      return / is 0 bytes inside a block of size [\d,]+ free'd/.test(where)
        ? 'double-free'
        : 'invalid-free';
    case 'Overlap':
      return 'overlapping-copy';
    case 'FishyValue':
      return 'invalid-size';
    default:
      return undefined;
  }
}

function errorFinding(report: Report, locate: Locate): Finding | undefined {
  const kind = kindOfError(report);
  if (kind === undefined) {
    return undefined;
  }
  const [, direction, bytes] = /^Invalid (read|write) of size (\d+)/.exec(report.what) ?? [];
  const hasOrigin = report.auxwhat.some((text) =>
    text.startsWith('Uninitialised value was created'),
  );
  const origin = hasOrigin ? placeIn(report.stack.at(-1), locate) : undefined;
  const said = report.xwhat?.text ?? report.what;
  return {
    tool: 'valgrind',
    kind,
    severity: 'error',
    // To valgrind, an open file is only a block of the C library's.
    message: (kind === 'file-left-open' ? 'Still open at the end' : said)
      .replace(/ in loss record .*/, '')
      .replace(/\(0x.*/, '')
      .replace('during client check request', 'in a result')
      .trim(),
    place: placeIn(report.stack[0], locate) ?? origin,
    stack: placesIn(report.stack[0], locate),
    callee: calleeOf(report.stack[0], locate),
    access: direction
      ? { direction: direction === 'read' ? 'read' : 'write', bytes: Number(bytes) }
      : undefined,
    block: kind === 'uninitialised-value' ? undefined : blockOf(report, locate),
    origin,
  };
}

const SIGNAL_KINDS = new Map<string, FindingKind>([
  ['SIGSEGV', 'invalid-address'],
  ['SIGBUS', 'invalid-address'],
  ['SIGFPE', 'division-by-zero'],
  ['SIGABRT', 'aborted'],
]);

function signalFinding(report: Report, locate: Locate): Finding {
  return {
    tool: 'valgrind',
    kind: SIGNAL_KINDS.get(report.signame) ?? 'crashed',
    severity: 'error',
    message: [report.signame, report.event].filter(Boolean).join(': '),
    place: placeIn(report.stack[0], locate),
    stack: placesIn(report.stack[0], locate),
    callee: calleeOf(report.stack[0], locate),
  };
}

function parseReport(xml: string): Report | undefined {
  try {
    return reportSchema.safeParse(parser.parse(xml)).data;
  } catch {
    return undefined;
  }
}

/** Forked processes write to one stream, and can break up one another's elements. */
function garbledError(output: string): Finding[] {
  const kind = /<kind>(Invalid\w+|Uninit\w+)<\/kind>/.exec(output)?.[1];
  const error = kind && errorFinding(reportSchema.parse({ kind, what: kind }), () => undefined);
  return error ? [error] : [];
}

/** To print one unset number is dozens of errors, which differ only in where they are in printf. */
function withoutLibraryFrames(xml: string): string {
  if (!xml.includes('<kind>Uninit')) {
    return xml;
  }
  const pieces = xml.split(/(?=<frame>)|(?<=<\/frame>)|(?=<unique>)|(?<=<\/unique>)/);
  const isNoise = (piece: string): boolean =>
    piece.startsWith('<unique>') ||
    (piece.startsWith('<frame>') && !piece.includes('/.program.so<'));
  const kept = pieces.filter((piece) => !isNoise(piece) && piece.trim() !== '').join('');
  // An empty stack would not be read as one.
  return kept.replaceAll('</stack>', '<frame><obj>library</obj></frame></stack>');
}

export function parseValgrind(output: string, locate: Locate): Finding[] {
  const reports = new Map<string, Report | undefined>();
  const findings = output.split(/(?=<error>|<fatal_signal>)/).flatMap((piece) => {
    const [, element, body = ''] = /^<(error|fatal_signal)>(.*?)<\/\1>/s.exec(piece) ?? [];
    // With strict leaks, the loader's own blocks are most of what valgrind writes.
    if (body.includes('<kind>Leak_') && !body.includes('/.program.so<')) {
      return [];
    }
    const xml = withoutLibraryFrames(body);
    const report = element ? (reports.get(xml) ?? parseReport(xml)) : undefined;
    reports.set(xml, report);
    if (!report) {
      return [];
    }
    return (
      (element === 'error' ? errorFinding(report, locate) : signalFinding(report, locate)) ?? []
    );
  });

  const [first] = findings;
  // A fault at an address that memcheck had no objection to can only be on the stack.
  const overflowed =
    first?.message.endsWith('not within mapped region') ||
    output.includes('Stack overflow in thread');
  if (first?.kind === 'invalid-address' && overflowed) {
    return [{ ...first, kind: 'stack-overflow', message: 'Stack overflow', access: undefined }];
  }
  return findings.some((finding) => !isLeak(finding))
    ? findings
    : [...garbledError(output), ...findings];
}
