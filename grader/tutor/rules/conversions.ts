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
import { conversions, type Conversion } from '../syntax/conversions.ts';
import { isOperator } from '../syntax/queries.ts';
import {
  BAD_ACCESS,
  BAD_ADDRESS,
  code,
  gccSays,
  sawAny,
  type Cause,
  type Scene,
  type SourceRule,
} from './rule.ts';

const MISMATCH = /incompatible|without a cast|distinct pointer/;
/** With no place of its own, it belongs where the conversion happens. */
type Found = Omit<Cause, 'at'> & Partial<Cause>;

function wanted({ by, to }: Conversion): string {
  const receivers: Partial<Record<string, string>> = {
    call: `${code(by.name || by.left)} wants`,
    assign: `${code(by.left)} is`,
    return: `${code(by.owner?.name)} returns`,
  };
  return `${receivers[by.kind] ?? 'the cast makes it'} ${code(to)}`;
}

function shapeMismatch(conversion: Conversion): Found | undefined {
  const { value, to, by } = conversion;
  const [from, target] = [elementOf(value.type), elementOf(to)];
  const both = `${code(value)} is ${code(value.type)}, but ${wanted(conversion)}.`;
  const toTable = target.kind === 'pointer' && elementOf(target).kind !== 'void';
  const parameter = by.definition?.parameters[by.items.indexOf(value)];
  const meantAsRows =
    parameter?.length !== undefined &&
    from.kind === 'array' &&
    parameter.length.value === from.length;
  const isGrid =
    from.kind === 'array' && from.of.kind !== 'pointer' && !isOperator(value, 'unary', '&');
  if (toTable && isGrid && !meantAsRows) {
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
  const isBlockOfValues = isNumber(from) && sizeOf(from) !== 1 && value.kind !== 'binary';
  if (toTable && isBlockOfValues && by.kind === 'cast') {
    return {
      id: 'flat-block-as-pointer-table',
      explanation: `${both} A cast builds no table of row pointers, so the values and the addresses
        end up in the same place. How could you find a cell from its row and column?`,
    };
  }
  return undefined;
}

function levelMismatch(conversion: Conversion): Found | undefined {
  const { value, to, by } = conversion;
  // A function's name serves as a pointer to it, so it is never a step short.
  if (value.type.kind === 'function') {
    return undefined;
  }
  const from = decayed(value.type);
  const both = `${code(value)} is ${code(from)}, but ${wanted(conversion)}.`;
  const isVariable =
    value.variable !== undefined || value.kind === 'member' || value.kind === 'index';
  const sameBase = spell(innermost(from)) === spell(innermost(to));
  const wantsItsAddress = sameBase && depthOf(to) === depthOf(from) + 1;
  if (by.kind === 'call' && wantsItsAddress && isVariable && value.type.kind !== 'array') {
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

/** A cast that makes an address of a number that is too narrow to have been one. */
function makesWildAddress({ value, by }: Conversion): boolean {
  const isNarrow = value.type.kind === 'integer' && value.type.size < 8;
  return isNarrow && value.value !== -1 && isAddress(by.type);
}

/** An implicit conversion counts when gcc objects, and a cast when an address then went wrong. */
function mismatchIn(conversion: Conversion, scene: Scene): Found | undefined {
  const { value, by } = conversion;
  const isCast = by.kind === 'cast';
  const counts = isCast
    ? sawAny(scene, [...BAD_ADDRESS, 'out-of-bounds'])
    : gccSays(scene, value, MISMATCH) || gccSays(scene, by, MISMATCH);
  if (!counts) {
    return undefined;
  }
  const mayBeWrongLevel = value.value !== 0 && (!isCast || makesWildAddress(conversion));
  return shapeMismatch(conversion) ?? (mayBeWrongLevel ? levelMismatch(conversion) : undefined);
}

export const mismatchedTypes: SourceRule = (scene) =>
  conversions(scene.program).flatMap((conversion) => {
    const found = mismatchIn(conversion, scene);
    return found
      ? {
          at: conversion.by,
          ...found,
          spoils: {
            what: [conversion.by, conversion.value, conversion.value.variable],
            seenAs: [...BAD_ACCESS, 'invalid-free', 'leak'],
          },
        }
      : [];
  });
