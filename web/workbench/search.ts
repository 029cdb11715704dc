// Finding exercises by the words that a student would type. It is given only what they can read.

export interface Searchable {
  slug: string;
  title: string;
  concepts: string[];
  statement?: string;
  requiredCalls?: string[];
}

/** A statement seldom names the call that solves it, but that is what a student knows a concept by. */
const KNOWN_AS = new Map([
  ['two-dimensional-arrays', 'two dimensional dimension'],
  ['dynamic-allocation', 'malloc calloc free heap memory'],
  ['reallocation', 'realloc heap memory'],
  ['pointer-to-pointer', 'double pointer'],
  ['addresses', 'pointer'],
  ['dereferencing', 'pointer'],
  ['command-line-arguments', 'argc argv'],
  ['reading-input', 'scanf fgets getchar stdin'],
  ['files', 'fopen fclose'],
  ['structs', 'structure'],
]);

const IRREGULAR = new Map([
  ['matrices', 'matrix'],
  ['indices', 'index'],
  ['children', 'child'],
]);

function singular(word: string): string {
  return (
    IRREGULAR.get(word) ??
    word
      .replace(/(?<=..)ies$/, 'y')
      .replace(/(?<=ss|x|ch|sh)es$/, '')
      .replace(/(?<=..[^s])s$/, '')
  );
}

/** "2-D" and "two-dimensional" are the one word "2d". */
function wordsIn(text: string): string[] {
  const plain = text
    .normalize('NFKD')
    .replaceAll(/\p{M}/gu, '')
    .toLowerCase()
    .replaceAll(/\b(?:2|two)[\s\p{Pd}]*d(?:im\w*)?\b/gu, '2d')
    .replaceAll(/\b(?:3|three)[\s\p{Pd}]*d(?:im\w*)?\b/gu, '3d');
  return plain.match(/[\p{L}\p{N}]+/gu) ?? [];
}

/** Every word must be found. It may be anywhere in a name, and must begin a word of the statement. */
export function matching<One extends Searchable>(exercises: One[], search: string): One[] {
  const terms = wordsIn(search).map(singular);
  if (terms.length === 0) {
    return exercises;
  }
  const withSingulars = (texts: string[]): string[] =>
    wordsIn(texts.join(' ')).flatMap((word) => [word, singular(word)]);
  return exercises.filter(({ slug, title, concepts, statement = '', requiredCalls = [] }) => {
    const synonyms = concepts.flatMap((concept) => KNOWN_AS.get(concept) ?? []);
    const names = withSingulars([slug, title, ...concepts]);
    const text = withSingulars([statement, ...requiredCalls, ...synonyms]);
    return terms.every(
      (term) =>
        names.some((word) => word.includes(term)) || text.some((word) => word.startsWith(term)),
    );
  });
}
