// Lists every edit worth trying in one file.
import type { Paced } from './pace.ts';
import {
  reset,
  release,
  result,
  separator,
  specialCase,
  step,
  terminator,
  wayOut,
} from './additions.ts';
import {
  blockSize,
  converted,
  declaredTooSoon,
  definedConstant,
  startValue,
  widerType,
} from './declarations.ts';
import type { Edit, Editor, Material, Replacement } from './edit.ts';
import { otherConversion, otherSpacing } from './formats.ts';
import {
  extraTest,
  fewerOperands,
  otherGrouping,
  otherIndirection,
  otherOperator,
} from './operators.ts';
import { bodyChanged, branchChanged, statementMoved, statementRemoved } from './statements.ts';
import type { Node } from './tree.ts';
import { offByOne, oneStepLess, otherConstant, otherVariable, swappedValues } from './values.ts';
import { otherWords } from './words.ts';

const EDITORS: Editor[] = [
  [otherOperator, fewerOperands, otherGrouping, otherIndirection, extraTest],
  [offByOne, otherConstant, otherVariable, oneStepLess, swappedValues],
  [statementRemoved, statementMoved, bodyChanged, branchChanged],
  [reset, step, wayOut, result, specialCase, terminator, separator, release],
  [startValue, declaredTooSoon, widerType, converted, blockSize, definedConstant],
  [otherConversion, otherSpacing, otherWords],
].flat();

/** More places than this are a rewrite, and not a slip. */
const MOST_REPEATS = 8;

function overlap(first: Replacement, second: Replacement): boolean {
  return first.start < second.end && second.start < first.end;
}

/** One edit that makes all of these. */
function repeated(edits: Edit[], likelihood: number): Edit[] {
  const [first] = edits;
  const replacements = edits.flatMap((one) => one.replacements);
  const clash = (): boolean =>
    replacements.some((one, index) =>
      replacements.slice(0, index).some((other) => overlap(one, other)),
    );
  if (!first || edits.length < 2 || edits.length > MOST_REPEATS || clash()) {
    return [];
  }
  const weight = likelihood * Math.min(...edits.map((one) => one.weight));
  const standIn = edits.flatMap((one) => one.standIn ?? one.replacements);
  return [{ slip: first.slip, weight, replacements, standIn }];
}

/** A habit shows within one line, or all through a file. */
function habits(edits: Edit[], source: string, paced: Paced): Promise<Edit[]> {
  const lineOf = ({ replacements }: Edit): number =>
    source.lastIndexOf('\n', replacements[0]?.start);
  return paced(
    Map.groupBy(edits, ({ habit }) => habit),
    ([habit, alike]) =>
      habit === undefined
        ? []
        : [...Map.groupBy(alike, lineOf).values()]
            .flatMap((onOneLine) => repeated(onOneLine, 0.7))
            .concat(repeated(alike, 0.45)),
  );
}

/** No two are the same, and each changes something. */
export async function editsIn(nodes: Node[], material: Material, paced: Paced): Promise<Edit[]> {
  const { source } = material;
  const changesSomething = ({ replacements }: Edit): boolean =>
    replacements.some(({ start, end, text }) => source.slice(start, end) !== text);
  const single = await paced(
    nodes.filter(({ isNamed }) => isNamed),
    (node) => EDITORS.flatMap((editor) => [...editor(node, material)]).filter(changesSomething),
  );
  const all = [...single, ...(await habits(single, source, paced))];
  const seen = new Set<string>();
  return paced(
    all.toSorted((a, b) => b.weight - a.weight),
    (one) => {
      const key = one.replacements
        .map(({ start, end, text }) => `${start} ${end} ${text}`)
        .join('\n');
      const isNew = !seen.has(key);
      seen.add(key);
      return isNew ? [one] : [];
    },
  );
}
