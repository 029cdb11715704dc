// gcc calls a curly quote "stray '\342' in program", and then loses its way. This names it.
import type { FileSet } from '../../common/files.ts';
import { ownFinding, samePlace, type Finding } from '../../sandbox/finding.ts';

const LOOK_ALIKES: [RegExp, string][] = [
  [/[\u201c-\u201f\u2033\u00ab\u00bb]/u, 'a curly quote where C needs a straight one (")'],
  [/[\u2018-\u201b\u2032\u00b4]/u, "a curly quote where C needs a straight one (')"],
  [/[\u00a0\u2007\u202f]/u, 'a no-break space, which looks like an ordinary space but is not one'],
  [
    /[^\P{Z} \u00a0\u2007\u202f]/u,
    'a typographic space, which looks like an ordinary space but is not one',
  ],
  [/\p{Cf}/u, 'an invisible character'],
  [/[\u2010-\u2015\u2212]/u, 'a long dash where C needs a minus sign (-)'],
  [/[\u00d7\u2217]/u, 'a multiplication sign where C needs a star (*)'],
  [/[\uff01-\uff5e\u037e]/u, 'a look-alike of a punctuation mark'],
];

/**
 * Comments, and strings and characters that are properly closed. Anything may stand in them.
 * An escaped quote is passed over, or each in an unclosed string would start the search again.
 */
const PROSE =
  /\\"|\/\*[^]*?(?:\*\/|$)|\/\/.*|"(?:\\[^]|[^"\\\n]){0,4000}"|'(?:\\.|[^'\\\n]){1,8}'/g;

interface Pasted {
  file: string;
  line: number;
  character: string;
  description: string;
}

function findPasted(file: string, text: string): Pasted[] {
  const code = text.replaceAll(PROSE, (prose) => prose.replaceAll(/[^\n]/g, ''));
  return code.split('\n').flatMap((content, index) =>
    LOOK_ALIKES.flatMap(([pattern, description]) => {
      const character = pattern.exec(content)?.[0];
      return character === undefined ? [] : { file, line: index + 1, character, description };
    }),
  );
}

function describe([first, ...others]: Pasted[]): Finding[] {
  if (!first) {
    return [];
  }
  const code = (first.character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
  const lines = others
    .slice(0, 10)
    .map(({ line }) => line)
    .join(', ');
  const also =
    others.length === 0
      ? ''
      : ` So ${others.length === 1 ? 'does line' : 'do lines'} ${lines}${others.length > 10 ? ' and more' : ''}.`;
  const message = `Line ${first.line} has U+${code}, ${first.description}.${also}`;
  return [ownFinding('pasted-character', message, { file: first.file, line: first.line })];
}

/** Replaces the findings of a failed build, if pasted characters are why it failed. */
export function explainPastedCharacters(sources: FileSet, findings: Finding[]): Finding[] {
  const pasted = Object.entries(sources).flatMap(([file, text]) => findPasted(file, text));
  const errors = findings.filter(({ severity }) => severity === 'error');
  const toBlame = ({ kind, place }: Finding): boolean =>
    kind === 'missing-function' ? pasted.length > 0 : pasted.some((one) => samePlace(one, place));
  if (!errors.some(toBlame)) {
    return findings;
  }
  return [...Map.groupBy(pasted, ({ file, description }) => file + description).values()].flatMap(
    describe,
  );
}
