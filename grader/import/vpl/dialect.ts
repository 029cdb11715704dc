// VPL has two evaluators, whose files differ in small ways: the classic one, and GIOTES.

export type Dialect = 'classic' | 'giotes';

const SHARED = [
  'case',
  'input',
  'output',
  'gradereduction',
  'failmessage',
  'programtorun',
  'programarguments',
  'expectedexitcode',
  'variation',
] as const;
const ONLY_CLASSIC = ['inputend', 'outputend'] as const;
/** They only word VPL's own report. */
export const WORDING = [
  'passmessage',
  'timeoutmessage',
  'failexitcodemessage',
  'finalreportmessage',
  'casetitleformat',
  'failmark',
  'passmark',
  'errormark',
  'timeoutmark',
] as const;
const ONLY_GIOTES = ['multilineend', 'failoutputmessage', 'timelimit', ...WORDING] as const;

const KEYWORDS = { classic: [...SHARED, ...ONLY_CLASSIC], giotes: [...SHARED, ...ONLY_GIOTES] };
export type Keyword = (typeof KEYWORDS)[Dialect][number];

/** The classic evaluator reads only the letters before the `=`, so `Case 2 =` starts a case. */
export function keywordOf(line: string, dialect: Dialect): Keyword | undefined {
  const name = line
    .slice(0, line.indexOf('=') + 1)
    .toLowerCase()
    .replaceAll(dialect === 'classic' ? /[^a-z=]/g : /\s/g, '');
  return KEYWORDS[dialect].find((keyword) => name === `${keyword}=`);
}

export function valueIn(line: string): string {
  return line.slice(line.indexOf('=') + 1);
}

/** In a classic file, any other keyword's line is one more line of the input or output. */
export function endsClassicValue(open: Keyword, next: Keyword | undefined): boolean {
  return (
    next === 'case' ||
    next === 'output' ||
    next === 'gradereduction' ||
    (next === 'input' && open === 'output')
  );
}

/** A file does not name its evaluator. It is classic unless it says what only GIOTES would heed. */
export function dialectOf(lines: string[]): Dialect {
  if (lines.some((line) => ONLY_CLASSIC.some((one) => one === keywordOf(line, 'classic')))) {
    return 'classic';
  }
  const given = lines.flatMap((line) => {
    const keyword = keywordOf(line, 'giotes');
    return keyword ? { keyword, value: valueIn(line) } : [];
  });
  const firstCase = given.findIndex(({ keyword }) => keyword === 'case');
  const hasDefaults =
    firstCase > 0 && given.slice(0, firstCase).every(({ keyword }) => keyword !== 'output');
  const hasOwnSyntax = given.some(({ keyword, value }, index) => {
    const before = given[index - 1]?.keyword;
    const isSwallowed =
      (before === 'input' || before === 'output') &&
      keyword !== before &&
      !endsClassicValue(before, keyword);
    return (
      isSwallowed ||
      ONLY_GIOTES.some((one) => one === keyword) ||
      (keyword === 'expectedexitcode' && Number.parseInt(value) < 0)
    );
  });
  return hasDefaults || hasOwnSyntax ? 'giotes' : 'classic';
}
