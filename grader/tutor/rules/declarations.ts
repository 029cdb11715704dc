// Arrays that gcc refuses to declare or assign as they are written.
import { elementOf, isAddress } from '../syntax/c-type.ts';
import { assignments } from '../syntax/queries.ts';
import { code, gccSays, type SourceRule } from './rule.ts';

const ARRAY_STORE = /with array type|invalid initializer|array initialized from/;

export const arrayAssigned: SourceRule = (scene) =>
  assignments(scene.program.expressions).flatMap((store) => {
    const { left, right } = store;
    if (left?.type.kind !== 'array' || !gccSays(scene, store, ARRAY_STORE)) {
      return [];
    }
    const isGivenValues = isAddress(right?.type) && elementOf(right?.type).kind !== 'pointer';
    if (left.variable && left.type.of.kind === 'pointer' && isGivenValues) {
      const explanation = `${code(left)} is declared as ${code(left.type)}: an array of pointers,
        and not one pointer to an array. So it cannot be given ${code(right)}. Where would brackets
        make it a pointer?`;
      return { id: 'array-of-pointers-vs-pointer-to-array', at: store, explanation };
    }
    const explanation = `${code(left)} is an array. C has no assignment for a whole array, and its
      name cannot be pointed somewhere else. Do you want to copy the elements of ${code(right)}, or
      to point at them?`;
    return { id: 'array-assigned', at: store, explanation };
  });

export const missingInnerDimension: SourceRule = ({ messages }) =>
  messages.flatMap(({ place, message }) => {
    const row = /^array type has incomplete element type '(.*\[\].*?)'/.exec(message)?.[1];
    if (!place || row === undefined) {
      return [];
    }
    const explanation = `The rows here are ${code(row)}, with no length. To find row 1, C has to know
      how long row 0 is, so only the first size of an array may be left out.`;
    const echo = 'type of formal parameter';
    return { id: 'missing-inner-dimension', at: place, explanation, echo };
  });
