// What a report shows of each case. Longer texts are cut short here, but were compared whole.
import { outputText, printable } from '../../sandbox/output-text.ts';
import type { Piece } from '../../sandbox/run/terminal.ts';
import { readable } from './compare-files.ts';
import type { PlannedCase } from './plan.ts';
import type { CaseReport } from './report.ts';
import type { CaseRun } from './run-case.ts';

const LONGEST_SHOWN = 8000;
/** Once the cases before it have used up the room, so that a report stays small however many it has. */
const LONGEST_WHEN_FULL = 100;
/** In characters. Failed cases have room of their own, since they are what a student reads. */
const ROOM = { passed: 20_000, failed: 60_000 };

/** What a piece of a terminal takes in JSON, besides its text. */
const PIECE_LENGTH = 25;
const MOST_FILES_NAMED = 20;
const LONGEST_FILE_START = 1000;

function joined(pieces: Piece[]): Piece[] {
  const runs: Piece[] = [];
  for (const piece of pieces.filter(({ text }) => text !== '')) {
    const last = runs.at(-1);
    if (last?.kind === piece.kind) {
      last.text += piece.text;
    } else {
      runs.push({ ...piece });
    }
  }
  return runs;
}

/** Returns a function to call for each case of one report, in order. */
export function caseReporter(): (
  planned: PlannedCase,
  run: CaseRun,
  message?: string,
) => CaseReport {
  const room = { ...ROOM };
  return (planned, { terminal, judgement: { outcome, mismatch, shown: run } }, message) => {
    const { name, hidden, weight, invocation, input, note, driver } = planned;
    if (hidden) {
      return { name, hidden, outcome };
    }
    const share = outcome === 'passed' ? 'passed' : 'failed';
    const longest = room[share] > 0 ? LONGEST_SHOWN : LONGEST_WHEN_FULL;
    function shown(text: string, length = longest): string {
      const cut = printable(text, Math.min(length, longest));
      room[share] -= cut.length;
      return cut;
    }
    const pieces = joined(terminal ?? []);
    const fits = pieces.reduce((sum, { text }) => sum + text.length + PIECE_LENGTH, 0) <= longest;
    const files = Object.entries(invocation.files)
      .slice(0, room[share] > 0 ? MOST_FILES_NAMED : 1)
      .map(([path, content]) => ({
        name: shown(path),
        start: shown(readable(Buffer.from(content)), LONGEST_FILE_START),
      }));
    return {
      name,
      hidden,
      outcome,
      weight,
      input: shown(input ?? outputText(Buffer.from(invocation.stdin))),
      ...(invocation.args.length > 0 && {
        args: invocation.args.map((argument) => shown(argument)),
      }),
      ...(files.length > 0 && { files }),
      stdout: shown(run.stdout),
      ...(fits &&
        pieces.some(({ kind }) => kind === 'input') && {
          terminal: pieces.map(({ kind, text }) => ({
            isInput: kind === 'input',
            text: shown(text),
          })),
        }),
      stderr: shown(run.stderr),
      ...(!driver && run.exitCode !== null ? { exitCode: run.exitCode } : {}),
      ...(mismatch && {
        mismatch: {
          ...mismatch,
          label: printable(mismatch.label, LONGEST_SHOWN),
          expected: shown(mismatch.expected),
          actual: shown(mismatch.actual),
          ...(mismatch.reason !== undefined && { reason: printable(mismatch.reason) }),
        },
      }),
      ...(message ? { message } : {}),
      ...(note !== undefined && outcome !== 'passed' ? { note: printable(note) } : {}),
    };
  };
}
