// Gathers the statements of a cases file into its cases.
import { ImportError } from '../imported.ts';
import type { Dialect, Keyword } from './dialect.ts';
import type { Statement } from './statements.ts';

export interface VplCase {
  /** Where it starts. */
  line: number;
  input: string;
  /** Any one of them is right. */
  outputs: Statement[];
  /** The last of each other keyword. */
  settings: Partial<Record<Keyword, Statement>>;
}

const MOST_CASES = 1000;
const MOST_OUTPUTS = 100;

export function casesOf(statements: Statement[], dialect: Dialect): VplCase[] {
  const cases: VplCase[] = [];
  const blank: VplCase = { line: 1, input: '', outputs: [], settings: {} };
  const copy = (one: VplCase): VplCase => ({
    ...one,
    outputs: [...one.outputs],
    settings: { ...one.settings },
  });
  let defaults = blank;
  let current = copy(blank);
  for (const statement of statements) {
    const { keyword, value, line } = statement;
    const isStarted = cases.length > 0;
    if (keyword === 'case') {
      // For GIOTES, what comes before the first case holds for them all.
      defaults = !isStarted && dialect === 'giotes' ? current : defaults;
      current = { ...copy(isStarted ? defaults : current), line };
      cases.push(current);
    } else if (!isStarted && dialect === 'classic' && /^(input|output|grade)/.test(keyword)) {
      cases.push(current);
    }

    if (keyword === 'input') {
      current.input = (dialect === 'classic' ? current.input : '') + value;
    } else if (keyword === 'output') {
      current.outputs.push(statement);
    } else if (keyword === 'expectedexitcode' && value === '0') {
      // Zero has no sign of its own, so it keeps that of the code that it replaces.
      const sign = current.settings[keyword]?.value.startsWith('-') ? '-' : '';
      current.settings[keyword] = { ...statement, value: sign + value };
    } else {
      current.settings[keyword === 'failoutputmessage' ? 'failmessage' : keyword] = statement;
    }
    if (cases.length > MOST_CASES || current.outputs.length > MOST_OUTPUTS) {
      throw new ImportError(
        `by line ${line} it has over ${MOST_CASES} cases, or over ${MOST_OUTPUTS} outputs in one.`,
      );
    }
  }
  return cases;
}
