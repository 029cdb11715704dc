// How output, and the code that leads to it, is spoken of.
import { placeInWords, type Place } from '../../../common/files.ts';
import { escapeCharacter } from '../../../sandbox/output-text.ts';
import { capitalised } from '../places.ts';
import { code } from '../rules/rule.ts';
import type { Expression } from '../syntax/program.ts';
import { changedBy, isAssignedTo, isCall, isOperator, uncast } from '../syntax/queries.ts';

const LONGEST_QUOTE = 40;
const MOST_LINES_LISTED = 3;
const GAP_NAMES: Record<string, string> = { ' ': 'space', '\n': 'newline', '\t': 'tab' };

export function quoted(text: string): string {
  const characters = Array.from(text.slice(0, 4 * LONGEST_QUOTE));
  const shown = characters
    .slice(0, LONGEST_QUOTE)
    .join('')
    .replaceAll(/[\p{C}`]|[^\P{Z} ]/gu, escapeCharacter);
  return `\`${shown}${characters.length > LONGEST_QUOTE ? '…' : ''}\``;
}

export function counted(count: number, noun: string): string {
  return count === 1 ? `1 ${noun}` : `${count === 0 ? 'no' : count} ${noun}s`;
}

/** Such as "a space and 2 newlines". */
export function gapInWords(gap: string): string {
  const runs = gap.match(/(.)\1*/gs) ?? [];
  const words = runs.map((run) => {
    const name = GAP_NAMES[run.charAt(0)];
    return name && (run.length === 1 ? `a ${name}` : counted(run.length, name));
  });
  if (runs.length > 3 || words.includes(undefined)) {
    return quoted(gap.replaceAll(' ', '·'));
  }
  return words.join(' and ') || 'nothing';
}

/** To begin a sentence. */
export function who(place: Place | undefined): string {
  return place ? capitalised(placeInWords(place)) : 'The program';
}

/** Where a variable is given its values, if that is sure and soon said. */
export function whereSet(printed: Expression): string {
  const variable = uncast(printed)?.variable;
  if (variable?.storage !== 'local' || !['integer', 'floating'].includes(variable.type.kind)) {
    return '';
  }
  const addresses = variable.uses.filter(({ parent }) => isOperator(parent, 'unary', '&'));
  const changes = variable.uses.filter((use) => use.parent && changedBy(use.parent) === use);
  const lines = [...new Set([...addresses, ...changes].map(({ line }) => line))].toSorted(
    (left, right) => left - right,
  );
  // Through a pointer that is kept, any line could set it.
  const isSure = addresses.every(({ parent }) =>
    isCall(parent?.parent, 'scanf', 'fscanf', 'sscanf'),
  );
  const last = lines.pop();
  if (!isSure || last === undefined || lines.length >= MOST_LINES_LISTED) {
    return '';
  }
  return lines.length === 0
    ? `${code(variable.name)} is set only on line ${last}.`
    : `${code(variable.name)} is set on lines ${lines.join(', ')} and ${last}.`;
}

/** Says so if a printed value is a parameter that still holds what its function was given. */
export function whoGave(printed: Expression, caller: Place | undefined): string {
  const variable = uncast(printed)?.variable;
  const isUntouched = variable?.uses.every(
    (use) => !isAssignedTo(use) && use.parent?.kind !== 'unary',
  );
  return caller && variable?.storage === 'parameter' && isUntouched
    ? `It was passed in by the call on ${placeInWords(caller)}.`
    : '';
}

export interface Guard {
  place: Place;
  /** Such as "only if `n > 0` on line 4 is true". */
  words: string;
}

/** The innermost `if` or loop that decides whether a call runs. */
export function guardOf({ branch, loop }: Expression): Guard | undefined {
  if (branch && (!loop || branch.condition.loop === loop)) {
    const { condition, taken } = branch;
    return {
      place: condition,
      words: `only if ${code(condition)} on ${placeInWords(condition)} is ${taken}`,
    };
  }
  return loop && { place: loop, words: `in the loop on ${placeInWords(loop)}` };
}

/** A sentence on that, if there is such a thing. */
export function whenItRuns(call: Expression | undefined): string {
  const guard = call && guardOf(call);
  return guard ? `It runs ${guard.words}.` : '';
}
