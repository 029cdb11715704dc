// Arguments that do not suit the format of a `printf` or `scanf`.
import { isNumber } from '../syntax/c-type.ts';
import type { Expression } from '../syntax/program.ts';
import { calls, isAddressOfPointer, onLine, rootOf } from '../syntax/queries.ts';
import {
  BAD_ACCESS,
  code,
  faultedAt,
  gccSays,
  type Cause,
  type Scene,
  type SourceRule,
} from './rule.ts';

const WRONG_TYPE =
  /^format '(.*)' expects argument of type '(.*?)'.*, but argument (\d+) has type '(.*?)'/;

function badTarget(target: Expression, call: Expression, scene: Scene): Cause | undefined {
  if (isNumber(target.type)) {
    const explanation = `${code(call.name)} is given the value of ${code(target)}, and uses that
      number as an address. To fill a variable, it has to know where the variable is. Which operator
      tells it?`;
    return {
      id: 'missing-address-of',
      at: target,
      explanation,
      spoils: { what: [target, rootOf(target)], seenAs: BAD_ACCESS },
    };
  }
  if (isAddressOfPointer(target) && gccSays(scene, call, /Wformat/)) {
    const explanation = `${code(target.left)} is already an address. Given ${code(target)},
      ${code(call.name)} overwrites the pointer itself and not what it points to.`;
    return {
      id: 'wrong-indirection-level',
      at: target,
      explanation,
      spoils: { what: [target, rootOf(target)], seenAs: [...BAD_ACCESS, 'invalid-free', 'leak'] },
    };
  }
  return undefined;
}

export const scanTargets: SourceRule = (scene) =>
  calls(scene.program.expressions, 'scanf', 'fscanf', 'sscanf').flatMap((call) => {
    const targets = call.items.slice(call.name === 'scanf' ? 1 : 2);
    return targets.flatMap((target) => badTarget(target, call, scene) ?? []);
  });

export const formatMismatch: SourceRule = (scene) =>
  scene.messages.flatMap(({ place, option, message }) => {
    const [, conversion, expected, position, given] = WRONG_TYPE.exec(message) ?? [];
    if (!place || option !== '-Wformat' || given === undefined) {
      return [];
    }
    const explanation = `${code(conversion)} stands for ${code(expected)}, but argument ${position}
      is ${code(given)}. Nothing is converted: the function trusts the format, and treats the bytes
      as that type. Which of the two is the one you meant?`;
    const what = onLine(scene.program, place).filter(({ kind }) => kind === 'call');
    const seenAs = faultedAt(scene, place) ? BAD_ACCESS : [];
    return { id: 'format-mismatch', at: place, explanation, spoils: { what, seenAs } };
  });
