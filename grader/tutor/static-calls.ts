// A call of a function that another file keeps to itself. gcc and the linker each see only half of it.
import { placeInWords } from '../../common/files.ts';
import { findingsIn, type Explanation } from './explanation.ts';
import { code } from './rules/rule.ts';
import type { CFunction, Program } from './syntax/program.ts';

const ABOUT_A_FUNCTION =
  /^(?:undefined reference to|implicit declaration of function) [`'](\w+)'|^'(\w+)' defined but not used/;

function isAbout(explanation: Explanation, { name }: CFunction): boolean {
  return findingsIn(explanation).some(({ message }) =>
    ABOUT_A_FUNCTION.exec(message)?.slice(1).includes(name),
  );
}

function joined(explanations: Explanation[], hidden: CFunction): Explanation[] {
  const related = explanations.filter((one) => isAbout(one, hidden));
  const unlinked = related.find((one) => findingsIn(one).some(({ kind }) => kind === 'link-error'));
  if (!unlinked?.cause || unlinked.cause.at.file === hidden.file) {
    return explanations;
  }
  const { at } = unlinked.cause;
  const explanation = `${code(hidden.name)} is \`static\`, so only this file can use it, but
    ${at.line > 0 ? placeInWords(at) : 'another file'} does too. Is it meant to be shared, and if so,
    how would the other file learn of it?`;
  return [
    {
      ...unlinked,
      title: 'A static function is private to its file',
      cause: { id: 'undefined-reference', at: hidden, explanation },
      symptoms: [unlinked, ...related.filter((one) => one !== unlinked)].flatMap(
        ({ symptoms }) => symptoms,
      ),
    },
    ...explanations.filter((one) => !related.includes(one)),
  ];
}

export function withStaticCallsJoined(
  explanations: Explanation[],
  program: Program,
): Explanation[] {
  return program.functions.filter(({ isStatic }) => isStatic).reduce(joined, explanations);
}
