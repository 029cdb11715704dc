// Learns which line of a program printed each part of its output.
import type { Place } from '../../common/files.ts';
import { outputBytes } from '../output-text.ts';
import type { Supervisor } from '../protocol/supervisor.ts';
import { jobLimits, runLane, type Execution, type LaneRun } from './lane-run.ts';
import { terminalPieces, type Piece } from './terminal.ts';

/** What one call printed, or a line of input where it was read. */
export interface Print extends Piece {
  /** The innermost of the student's lines that were running, if that is known. */
  place?: Place | undefined;
  /** The line that called the function which `place` is in. */
  caller?: Place | undefined;
}

export interface Printing {
  /** Their output is the start of what was seen before, and may be all of it. */
  prints: Print[];
  /** They are all that the program printed. */
  isWhole: boolean;
}

/** Marks included. That is some 20,000 calls, and a difference after those gets no line. */
const MOST_MARKED_KIB = 512;

/** An output's text has a character for each byte. */
type Marked = Piece & { callers: string[] };

/** Reads what supervisor/harness/plain/prints.c writes. */
function callsIn(output: string, tag: string): Marked[] {
  const [unmarked = '', ...parts] = output.split(`\x01${tag.slice(0, 8)}=`);
  const calls = parts.flatMap((part) => {
    const end = part.indexOf('\x02');
    const [size, ...callers] = part.slice(0, end).split('@');
    const text = end < 0 ? '' : part.slice(end + 1);
    // What lies past its size came by a way that is not marked, such as dprintf.
    return [
      { text: text.slice(0, Number(size)), callers },
      { text: text.slice(Number(size)), callers: [] },
    ];
  });
  const pieces: Marked[] = [];
  for (const { text, callers } of [{ text: unmarked, callers: [] }, ...calls]) {
    const last = pieces.at(-1);
    // puts writes its newline by itself.
    if (text === '\n' && last?.callers.join() === callers.join()) {
      last.text += text;
    } else if (text !== '') {
      pieces.push({ kind: 'output', text, callers });
    }
  }
  return pieces;
}

/** As far as they agree with `seen`. A character of several bytes goes with its first. */
function decoded(marked: Marked[], seen: string): { pieces: Marked[]; isWhole: boolean } {
  const bytes = outputBytes(seen).toString('latin1');
  const characters = seen[Symbol.iterator]();
  const pieces: Marked[] = [];
  let [printed, taken] = [0, 0];
  for (const piece of marked) {
    if (piece.kind === 'input') {
      pieces.push(piece);
      continue;
    }
    if (!bytes.startsWith(piece.text, printed)) {
      return { pieces, isWhole: false };
    }
    printed += piece.text.length;
    let text = '';
    while (taken < printed) {
      const character = characters.next().value ?? '';
      text += character;
      taken += character < '\x80' ? 1 : outputBytes(character).length;
    }
    pieces.push(...(text === '' ? [] : [{ ...piece, text }]));
  }
  return { pieces, isWhole: printed === bytes.length };
}

async function placesOf(
  jail: Supervisor,
  { library, locate, limits }: Execution,
  returnAddresses: string[],
): Promise<Map<string, Place | undefined>> {
  const addresses = [...new Set(returnAddresses)].filter((one) => /^[0-9a-f]{1,8}$/.test(one));
  if (addresses.length === 0) {
    return new Map();
  }
  const { stdout } = await jail.run({
    command: ['/usr/bin/addr2line', '--exe=program.so'],
    // The call itself is the instruction before.
    stdin: addresses.map((one) => `${(Number.parseInt(one, 16) - 1).toString(16)}\n`).join(''),
    files: { 'program.so': library.files.valgrind },
    limits: jobLimits({ ...limits, outputKiB: MOST_MARKED_KIB }, { cpuMs: 2000, memoryMiB: 256 }),
  });
  const lines = stdout.toString().split('\n');
  return new Map(
    addresses.map((address, index) => {
      const [, path = '', line] = /^(.*):(\d+)(?: \(.*\))?$/.exec(lines[index] ?? '') ?? [];
      return [address, locate(path, Number(line))];
    }),
  );
}

/** It costs a plain run and a call of addr2line. */
export async function watchPrints(
  jail: Supervisor,
  execution: Execution,
  seen: LaneRun,
): Promise<Printing> {
  const { invocation, limits, task } = execution;
  const run = await runLane(
    jail,
    'plain',
    {
      ...execution,
      invocation: { ...invocation, collect: [] },
      limits: { ...limits, outputKiB: MOST_MARKED_KIB },
      asTerminal: task.action === 'main',
      marksPrints: true,
    },
    { cpuMs: 500 + 2 * seen.cpuMs },
  );
  const output = outputBytes(run.stdout).toString('latin1');
  const marked = terminalPieces(output, run.tag, Buffer.from(invocation.stdin)).flatMap((piece) =>
    piece.kind === 'input' ? { ...piece, callers: [] } : callsIn(piece.text, run.tag),
  );
  const { pieces, isWhole } = decoded(marked, seen.stdout);
  const places = await placesOf(
    jail,
    execution,
    pieces.flatMap(({ callers }) => callers),
  );
  const prints = pieces.map(({ kind, text, callers }) => {
    const stack = callers.map((address) => places.get(address));
    const innermost = stack.findIndex(Boolean);
    return { kind, text, place: stack[innermost], caller: stack[innermost + 1] };
  });
  return { prints, isWhole };
}
