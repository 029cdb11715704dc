// Finds the cause of a syntax error by trying small changes until the file reads as C.
import { findBraceRepair, type BraceRepair } from './braces.ts';
import type { Repair } from './rule.ts';
import { slipsAt } from './slips.ts';
import type { Source } from './source.ts';
import type { Trial } from './trial.ts';

const NEVER_ENDS = /at end of input|^invalid storage class for function/;

function explainBraces(source: Source, { change, at, partner, isClear }: BraceRepair): Repair {
  const line = source.line(at);
  const other = source.line(partner ?? at);
  const guess = isClear
    ? 'Going by the layout, it is probably'
    : 'The layout leaves room for doubt, but it may be';
  const unclosed = `There is a \`{\` without a \`}\`. ${guess} the one`;
  const unopened = `There is a \`}\` without a \`{\`. ${guess} the one`;
  const repairs: Record<BraceRepair['change'], [kind: string, text: string]> = {
    'add }': [
      'missing-closing-brace',
      `${unclosed} on line ${other}, whose block would end with line ${line}. Which statements ` +
        'belong in that block?',
    ],
    'remove {': [
      'extra-opening-brace',
      `${unclosed} on this line. Does a block need to begin here, and if so, where does it end?`,
    ],
    'add {': [
      'missing-opening-brace',
      `${unopened} on line ${other}, which would end a block that belongs to this line. Where ` +
        'should that block begin?',
    ],
    'remove }': [
      'extra-closing-brace',
      `${unopened} on this line. Which \`{\` is it meant to close?`,
    ],
  };
  const [kind, text] = repairs[change];
  return { kind, text, line };
}

function findSlip({ source, stop, attempt }: Trial): Repair | undefined {
  const tried = slipsAt(source, stop).map((slip) => ({ slip, reach: attempt(slip.edit).reach }));
  const furthest = Math.max(...tried.map(({ reach }) => reach));
  // Another mistake may follow, but not in the statement that this one is in.
  const end = source.words.findIndex((word, at) => at >= stop && [';', '{', '}'].includes(word));
  const best = furthest > Math.max(end, stop + 1) && tried.find(({ reach }) => reach === furthest);
  return best ? { line: source.line(stop), ...best.slip } : undefined;
}

export function findRepair(trial: Trial, message: string): Repair | undefined {
  const endsTooSoon = trial.unchanged.stop === Infinity;
  if (endsTooSoon && !NEVER_ENDS.test(message)) {
    return undefined;
  }
  const braces = findBraceRepair(trial);
  if (braces) {
    return explainBraces(trial.source, braces);
  }
  return endsTooSoon ? undefined : findSlip(trial);
}
