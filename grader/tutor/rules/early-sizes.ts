// An array or block that is sized by a variable before that variable has its value.
import { placeInWords, type Place } from '../../../common/files.ts';
import { allocationsIn } from '../syntax/allocations.ts';
import type { Expression } from '../syntax/program.ts';
import { changedBy, followed, isOperator, partsOf, rootOf, same } from '../syntax/queries.ts';
import {
  BAD_ACCESS,
  code,
  faultedAt,
  sawAny,
  type Cause,
  type Scene,
  type SourceRule,
} from './rule.ts';

function maySet(use: Expression): boolean {
  const { parent } = use;
  return parent !== undefined && (changedBy(parent) === use || isOperator(parent, 'unary', '&'));
}

/** Each place where a local variable, or the same member of a local struct, may be given a value. */
function changesOf(value: Expression): Expression[] {
  const root = rootOf(value);
  if (root?.storage !== 'local' || value.type.kind !== 'integer' || partsOf(value).some(followed)) {
    return [];
  }
  const wholes = partsOf(value);
  return (root.owner?.expressions ?? []).filter(
    (one) => maySet(one) && wholes.some((whole) => same(one, whole)),
  );
}

function sizedTooEarly(what: string, at: Place, size: Expression, scene: Scene): Cause[] {
  const values = partsOf(size).filter(
    ({ kind, loop }) => !loop && (kind === 'name' || kind === 'member'),
  );
  return values.flatMap((use) => {
    const changes = changesOf(use);
    const earlier = changes.filter(({ order }) => order < use.order);
    const later = changes.find(({ order }) => order > use.order);
    const isUnset = earlier.length === 0;
    // A size that starts from 0 can be meant, as in `count + 100`.
    const makesItZero = use === size || (use.parent === size && size.name === '*');
    const isStillZero =
      makesItZero &&
      earlier.every(({ parent }) => parent?.initialiser && parent.right?.value === 0) &&
      (faultedAt(scene, at) || sawAny(scene, ['out-of-bounds']));
    if (!later || !(isUnset || isStillZero)) {
      return [];
    }
    const explanation = `${what} gets its size when this line runs, and ${code(use)}
      ${isUnset ? 'has no value yet' : 'is still 0'}. Setting ${code(use)} on ${placeInWords(later)}
      does not resize it. Which has to happen first?`;
    return {
      id: 'sized-too-early',
      at,
      explanation,
      echo: `'${use.text.replaceAll(/[()]/g, '')}' is used uninitialized`,
      spoils: {
        what: [use, use.variable],
        seenAs: [...BAD_ACCESS, 'undefined-behaviour', 'invalid-size', 'stack-overflow', 'crashed'],
      },
    };
  });
}

export const earlySizes: SourceRule = (scene) => [
  ...scene.program.variables.flatMap((array) =>
    array.length && array.storage === 'local'
      ? sizedTooEarly(code(array.name), array, array.length, scene)
      : [],
  ),
  ...allocationsIn(scene.program.expressions)
    .filter(({ call }) => call.name !== 'realloc')
    .flatMap(({ call, size }) =>
      size.flatMap((one) => sizedTooEarly('The block', call, one, scene)),
    ),
];
