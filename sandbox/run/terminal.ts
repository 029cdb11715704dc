// Learns where, among what it prints, a program reads each line of its input.
import { outputText } from '../output-text.ts';
import type { Supervisor } from '../protocol/supervisor.ts';
import { runLane, type Execution, type LaneRun } from './lane-run.ts';

export interface Piece {
  /** `input` is empty where the program found that there is no more. */
  kind: 'output' | 'input';
  text: string;
}

/** The most that supervisor/harness/plain/terminal.c writes for one line. */
const MARK_BYTES = 20;

/** Reads the marks out of what a run `asTerminal` printed. Output and input come in turn. */
export function terminalPieces(marked: string, tag: string, input: Buffer): Piece[] {
  let typed = 0;
  return marked.split(new RegExp(`\x01${tag.slice(0, 8)}(\\d+)\x02`)).map((part, index) => {
    if (index % 2 === 0) {
      return { kind: 'output', text: part };
    }
    const start = typed;
    typed = Math.max(typed, Number(part));
    return { kind: 'input', text: outputText(input.subarray(start, typed)) };
  });
}

/**
 * It takes a plain run of its own, since a terminal is not quite a file to read from. So it is
 * undefined unless that run prints what `seen` did, or carries on where a checker stopped that.
 */
export async function watchTerminal(
  jail: Supervisor,
  execution: Execution,
  seen: LaneRun,
): Promise<Piece[] | undefined> {
  const { invocation, limits } = execution;
  const input = Buffer.from(invocation.stdin);
  const lines = input.toString('latin1').split('\n').length + 1;
  const outputKiB = limits.outputKiB + Math.ceil((lines * MARK_BYTES) / 1024);
  const run = await runLane(
    jail,
    'plain',
    { ...execution, asTerminal: true, limits: { ...limits, outputKiB } },
    { cpuMs: 200 + 2 * seen.cpuMs + lines / 20 },
  );

  const pieces: Piece[] = [];
  let printed = 0;
  for (const { kind, text: part } of terminalPieces(run.stdout, run.tag, input)) {
    if (kind === 'input') {
      pieces.push({ kind, text: part });
      continue;
    }
    const text = part.slice(0, seen.stdout.length - printed);
    if (!seen.stdout.startsWith(text, printed)) {
      return undefined;
    }
    pieces.push({ kind: 'output', text });
    printed += text.length;
    if (text !== part) {
      break;
    }
  }
  return printed === seen.stdout.length ? pieces : undefined;
}

/** The pieces, less each unfinished line that stood printed when input was read. */
export function lessPrompts<Kept extends Piece>(
  pieces: Kept[],
  { atTheEnd }: { atTheEnd: boolean },
): Kept[] {
  const kept: Kept[] = [];
  let finished = 0;
  for (const piece of pieces) {
    if (piece.kind === 'output') {
      const cut = piece.text.lastIndexOf('\n') + 1;
      finished = cut > 0 ? kept.push({ ...piece, text: piece.text.slice(0, cut) }) : finished;
      kept.push({ ...piece, text: piece.text.slice(cut) });
    } else if (piece.text !== '' || atTheEnd) {
      kept.length = finished;
      finished = kept.push(piece);
    }
  }
  return kept.filter(({ text }) => text !== '');
}

/** The output that is then left. */
export function withoutPrompts(pieces: Piece[], ending: { atTheEnd: boolean }): string {
  return lessPrompts(pieces, ending)
    .map(({ kind, text }) => (kind === 'output' ? text : ''))
    .join('');
}
