// Reads a VPL activity's vpl_evaluate.cases.
import { basename, dirname, resolve } from 'node:path';
import { ImportError, type Imported } from '../imported.ts';
import { casesOf, type VplCase } from './cases.ts';
import { dialectOf, keywordOf, WORDING } from './dialect.ts';
import { exerciseOf } from './exercise.ts';
import { statementsOf } from './statements.ts';

const LONGEST_TEXT = 8 * 1024 * 1024;
/** Of all the exercises together. Defaults and variations repeat what a file says once. */
const MOST_WRITTEN = 64 * 1024 * 1024;
const MOST_VARIATIONS = 100;

export function isCasesFile(text: string): boolean {
  return text
    .matchAll(/^.+/gm)
    .some(([line]) => /^(case|input|output)$/.test(keywordOf(line, 'classic') ?? ''));
}

/** Every activity's file has the same name, so its folder's is used instead. */
function nameFor(path: string): string {
  const stem = basename(path).replace(/[._ -]?(vpl_evaluate)?(\.cases)?(\.txt)?$/i, '');
  return stem || basename(dirname(resolve(path))) || 'Exercise';
}

function variationOf({ settings }: VplCase): string {
  return settings.variation?.value.toLowerCase() ?? '';
}

function sizeOf({ input, outputs }: VplCase): number {
  return outputs.reduce((sum, { value }) => sum + value.length, input.length);
}

/** One exercise, or one for each variation. */
export function readCasesFile(path: string, text: string): Imported[] {
  if (text.length > LONGEST_TEXT) {
    throw new ImportError('a cases file can be up to 8 MiB.');
  }
  const lines = text.replace(/\n$/, '').split('\n');
  const dialect = dialectOf(lines);
  const notes = dialect === 'giotes' ? ["It is read as VPL's GIOTES evaluator would read it."] : [];
  const statements = statementsOf(lines, dialect, notes);
  if (statements.some(({ keyword }) => WORDING.some((one) => one === keyword))) {
    notes.push("Its marks, titles and other wording for VPL's report are left out.");
  }
  const cases = casesOf(statements, dialect);
  if (cases.length === 0) {
    throw new ImportError('it has no line that starts with `case =`.');
  }

  const variations = [...new Set(cases.map(variationOf))].filter((one) => one !== '');
  if (variations.length > MOST_VARIATIONS) {
    throw new ImportError(`it has more than ${MOST_VARIATIONS} variations.`);
  }
  const groups = (variations.length > 0 ? variations : ['']).map((variation) => ({
    name: `${nameFor(path)} ${variation}`.trim(),
    own: cases.filter((one) => ['', variation].includes(variationOf(one))),
  }));
  if (groups.flatMap(({ own }) => own).reduce((sum, one) => sum + sizeOf(one), 0) > MOST_WRITTEN) {
    throw new ImportError('its cases would take more than 64 MiB.');
  }
  if (variations.length > 0) {
    notes.push('Each variation is an exercise of its own, and has the common cases too.');
  }
  return groups.map(({ name, own }) => {
    const exercise = exerciseOf(name, own, dialect);
    return { ...exercise, notes: [...notes, ...exercise.notes] };
  });
}
