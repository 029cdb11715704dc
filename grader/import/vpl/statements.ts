// Splits a cases file into its `keyword = value` statements. Some values run over several lines.
import { ImportError } from '../imported.ts';
import { endsClassicValue, keywordOf, valueIn, type Dialect, type Keyword } from './dialect.ts';

export interface Statement {
  keyword: Keyword;
  value: string;
  line: number;
}

function isLong(keyword: Keyword, dialect: Dialect): boolean {
  return (
    keyword === 'input' ||
    keyword === 'output' ||
    (dialect === 'giotes' && keyword.endsWith('message'))
  );
}

/** Where the end mark is in a line, or -1. */
function markIn(text: string, mark: string, dialect: Dialect): number {
  if (dialect === 'classic') {
    return text.indexOf(mark);
  }
  return text.trimEnd().endsWith(mark) ? text.lastIndexOf(mark) : -1;
}

/** The value that starts on this line, and the index of the line after it. */
function longValue(
  lines: string[],
  start: number,
  { keyword, mark, dialect }: { keyword: Keyword; mark: string; dialect: Dialect },
): { value: string; next: number } {
  const first = valueIn(lines[start] ?? '');
  let value = '';
  for (let index = start; index < lines.length; index += 1) {
    const text = index === start ? first : (lines[index] ?? '');
    const cut = mark === '' ? -1 : markIn(text, mark, dialect);
    if (cut >= 0) {
      const ending = dialect === 'giotes' && keyword === 'input' && index > start ? '\n' : '';
      return { value: value + text.slice(0, cut) + ending, next: index + 1 };
    }
    const other = mark === '' && index > start ? keywordOf(text, dialect) : undefined;
    if (dialect === 'classic' ? endsClassicValue(keyword, other) : other) {
      return { value, next: index };
    }
    value += `${dialect === 'giotes' && index === start ? text.replace(/^ /, '') : text}\n`;
  }
  if (mark !== '') {
    throw new ImportError(`the value on line ${start + 1} never reaches its end mark, ${mark}.`);
  }
  return { value, next: lines.length };
}

export function statementsOf(lines: string[], dialect: Dialect, notes: string[]): Statement[] {
  const statements: Statement[] = [];
  const marks = new Map<string, string>();
  const strays: number[] = [];
  for (let index = 0; index < lines.length;) {
    const text = lines[index] ?? '';
    const keyword = keywordOf(text, dialect);
    const line = index + 1;
    if (keyword && isLong(keyword, dialect)) {
      const mark = marks.get(`${keyword}end`) ?? marks.get('multilineend') ?? '';
      const { value, next } = longValue(lines, index, { keyword, mark, dialect });
      statements.push({ keyword, value, line });
      marks.delete('multilineend');
      index = next;
      continue;
    }
    index += 1;
    if (keyword?.endsWith('end')) {
      marks.set(keyword, valueIn(text).trim());
    } else if (keyword) {
      statements.push({ keyword, value: valueIn(text).trim(), line });
    } else if (/^\s*[^#\s]/.test(text) && text.includes('=')) {
      const name = JSON.stringify(text.slice(0, Math.min(text.indexOf('='), 40)).trim());
      throw new ImportError(`line ${line} starts with ${name}, which is no keyword of VPL's.`);
    } else if (/^\s*[^#\s]/.test(text)) {
      strays.push(line);
    }
  }
  if (strays.length > 0) {
    const shown = `${strays.slice(0, 10).join(', ')}${strays.length > 10 ? ', …' : ''}`;
    notes.push(`Text outside any statement is passed over, on these lines: ${shown}.`);
  }
  return statements;
}
