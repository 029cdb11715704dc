// Values of one type handed to something that wants another.
import {
  decayed,
  depthOf,
  elementOf,
  innermost,
  isAddress,
  isNumber,
  sizeOf,
  spell,
} from '../syntax/c-type.ts';
import { conversions, type Conversion } from '../syntax/flow.ts';
import { calls, followed, isOperator, uncast } from '../syntax/queries.ts';
import {
  BAD_ACCESS,
  BAD_ADDRESS,
  code,
  faultedAt,
  gccSays,
  sawAny,
  type Cause,
  type Scene,
  type SourceRule,
} from './rule.ts';

const MISMATCH = /incompatible|without a cast|distinct pointer/;
const SCANNERS = ['scanf', 'fscanf', 'sscanf'];

/** With no place of its own, it belongs where the conversion happens. */
type Found = Omit<Cause, 'at'> & Partial<Cause>;

function wanted({ by, to }: Conversion): string {
  const receivers: Partial<Record<string, string>> = {
    call: `${code(by.name)} wants`,
    assign: `${code(by.left)} is`,
    return: `${code(by.owner?.name)} returns`,
  };
  return `${receivers[by.kind] ?? 'the cast makes it'} ${code(to)}`;
}

function shapeMismatch(conversion: Conversion, { program }: Scene): Found | undefined {
  const { value, to, by } = conversion;
  const [from, target] = [elementOf(value.type), elementOf(to)];
  const both = `${code(value)} is ${code(value.type)}, but ${wanted(conversion)}.`;
  const toTable = target.kind === 'pointer' && elementOf(target).kind !== 'void';
  const parameter = program.functions.get(by.name)?.parameters[by.items.indexOf(value)];
  const meantAsRows =
    parameter?.length !== undefined &&
    from.kind === 'array' &&
    parameter.length.value === from.length;
  if (
    toTable &&
    !meantAsRows &&
    from.kind === 'array' &&
    from.of.kind !== 'pointer' &&
    !isOperator(value, 'unary', '&')
  ) {
    return {
      id: '2d-array-as-double-pointer',
      explanation: `${both} A 2-D array is one block of values with no pointers in it, so its values
        get used as addresses. What must the code know to find a row?`,
    };
  }
  if ((from.kind === 'pointer' && target.kind === 'array') || (toTable && meantAsRows)) {
    return {
      id: 'array-of-pointers-vs-pointer-to-array',
      ...(meantAsRows && { at: parameter, echo: `of '${by.name}' from incompatible` }),
      explanation: `${both} One is a row of pointers, and the other points at whole arrays. Which
        did you mean, and where do the brackets go?`,
    };
  }
  // Raw bytes, or a place further on in a block, may well have been set aside for pointers.
  if (
    toTable &&
    isNumber(from) &&
    sizeOf(from) !== 1 &&
    value.kind !== 'binary' &&
    by.kind === 'cast'
  ) {
    return {
      id: 'flat-block-as-pointer-table',
      explanation: `${both} A cast builds no table of row pointers, so the values and the addresses
        end up in the same place. How could you find a cell from its row and column?`,
    };
  }
  return undefined;
}

function levelMismatch(conversion: Conversion): Omit<Cause, 'at'> | undefined {
  const { value, to, by } = conversion;
  const from = decayed(value.type);
  const both = `${code(value)} is ${code(from)}, but ${wanted(conversion)}.`;
  const isVariable =
    value.variable !== undefined || value.kind === 'member' || value.kind === 'index';
  const sameBase = spell(innermost(from)) === spell(innermost(to));
  if (
    sameBase &&
    isVariable &&
    by.kind === 'call' &&
    depthOf(to) === depthOf(from) + 1 &&
    value.type.kind !== 'array'
  ) {
    return {
      id: 'missing-address-of',
      explanation: `${both} It is given the value of ${code(value)}, when it needs to know where
        ${code(value)} is. Which operator gives that?`,
    };
  }
  const stopsShort = sameBase && by.kind === 'assign' && isOperator(by.left, 'unary', '*');
  if (from.kind === 'integer' && depthOf(to) > 0 && !stopsShort) {
    const forgotten = sameBase && value.variable && by.initialiser;
    return {
      id: forgotten ? 'missing-address-of' : 'integer-as-pointer',
      explanation: `${both} The number gets used as an address, and nothing of yours is there. Did
        you mean to store a value, or to point at one?`,
    };
  }
  if (sameBase && depthOf(from) !== depthOf(to)) {
    return {
      id: 'wrong-indirection-level',
      explanation: `${both} They are not the same number of steps from the ${code(innermost(from))}.
        Draw the boxes and arrows: which box does each side mean?`,
    };
  }
  return undefined;
}

/** An implicit conversion counts when gcc objects, and a cast when an address then went wrong. */
export const mismatchedTypes: SourceRule = (scene) =>
  conversions(scene.program).flatMap((conversion) => {
    const { value, by } = conversion;
    const objected = by.kind !== 'cast' && [value, by].some((at) => gccSays(scene, at, MISMATCH));
    const isWildNumber =
      value.type.kind === 'integer' &&
      value.value !== 0 &&
      value.value !== -1 &&
      isAddress(by.type) &&
      value.type.size < 8;
    const misled = by.kind === 'cast' && sawAny(scene, [...BAD_ADDRESS, 'out-of-bounds']);
    const found =
      ((objected || misled) && shapeMismatch(conversion, scene)) ||
      ((objected || (misled && isWildNumber)) && value.value !== 0 && levelMismatch(conversion));
    return found ? { at: by, ...found, leadsTo: [...BAD_ACCESS, 'invalid-free', 'leak'] } : [];
  });

function scanArgument(scene: Scene): Cause[] {
  return calls(scene.program.expressions, ...SCANNERS).flatMap((call) =>
    call.items.slice(call.name === 'scanf' ? 1 : 2).flatMap((target): Cause[] => {
      if (isNumber(target.type)) {
        const explanation = `${code(call.name)} is given the value of ${code(target)}, and uses that
          number as an address. To fill a variable, it has to know where the variable is. Which
          operator tells it?`;
        return [{ id: 'missing-address-of', at: target, explanation, leadsTo: BAD_ACCESS }];
      }
      if (
        isOperator(target, 'unary', '&') &&
        target.left?.type.kind === 'pointer' &&
        gccSays(scene, call, /Wformat/)
      ) {
        const explanation = `${code(target.left)} is already an address. Given ${code(target)},
          ${code(call.name)} overwrites the pointer itself and not what it points to.`;
        return [
          {
            id: 'wrong-indirection-level',
            at: target,
            explanation,
            leadsTo: [...BAD_ACCESS, 'invalid-free', 'leak'],
          },
        ];
      }
      return [];
    }),
  );
}

export const formatArguments: SourceRule = (scene) => [
  ...scanArgument(scene),
  ...scene.messages.flatMap(({ place, option, message }): Cause[] => {
    const [, conversion, expected, position, given] =
      /^format '(.*)' expects argument of type '(.*?)'.*, but argument (\d+) has type '(.*?)'/.exec(
        message,
      ) ?? [];
    if (!place || option !== '-Wformat' || given === undefined) {
      return [];
    }
    const explanation = `${code(conversion)} stands for ${code(expected)}, but argument ${position}
      is ${code(given)}. Nothing is converted: the function trusts the format, and treats the bytes
      as that type. Which of the two is the one you meant?`;
    return [
      {
        id: 'format-mismatch',
        at: place,
        explanation,
        leadsTo: faultedAt(scene, place) ? BAD_ACCESS : [],
      },
    ];
  }),
];

export const tooManyStars: SourceRule = (scene) =>
  scene.program.expressions.flatMap((expression) => {
    const target = uncast(followed(expression));
    const isValue = isNumber(target?.type) || target?.type.kind === 'struct';
    if (
      !target ||
      !isValue ||
      !gccSays(scene, expression, /invalid type argument|subscripted value is neither/)
    ) {
      return [];
    }
    const explanation = `${code(target)} is ${code(target.type)}, not a pointer, so
      ${code(expression)} has nothing to follow. Count the stars in its declaration: each \`*\`,
      \`[]\` or \`->\` uses up one.`;
    return { id: 'wrong-indirection-level', at: expression, explanation };
  });
