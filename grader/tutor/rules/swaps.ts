// A swap whose temporary is a pointer, and so has no room of its own for the value.
import { placeInWords } from '../../../common/files.ts';
import type { Expression, Variable } from '../syntax/program.ts';
import {
  isAddressTaken,
  isAssignedTo,
  isCall,
  isOperator,
  isStepped,
  partsOf,
  uncast,
  type Maybe,
} from '../syntax/queries.ts';
import { BAD_ACCESS, code, type Cause, type SourceRule } from './rule.ts';

/** A statement that copies one object to another, each named so that `*(a + i)` is `a[i]`. */
interface Copy {
  by: Expression;
  to: string;
  from: string;
}

function objectName(maybe: Maybe): string {
  const object = uncast(maybe);
  if (object?.kind === 'index') {
    return `${objectName(object.left)}[${objectName(object.right)}]`;
  }
  if (object?.kind === 'member') {
    return `${(object.arrow ? targetName : objectName)(object.left)}.${object.name}`;
  }
  return isOperator(object, 'unary', '*')
    ? targetName(object?.left)
    : (object?.text.replaceAll(' ', '') ?? '');
}

function targetName(maybe: Maybe): string {
  const pointer = uncast(maybe);
  if (isOperator(pointer, 'unary', '&')) {
    return objectName(pointer?.left);
  }
  if (!isOperator(pointer, 'binary', '+', '-')) {
    return `${objectName(pointer)}[0]`;
  }
  const offset = `${pointer?.name}${objectName(pointer?.right)}]`;
  return targetName(pointer?.left)
    .replace(/\]$/, () => offset)
    .replace('[0+', '[');
}

function copiesIn(expressions: Expression[]): Copy[] {
  return expressions.flatMap((by) => {
    if (isCall(by, 'strcpy', 'strncpy', 'memcpy', 'memmove')) {
      return { by, to: targetName(by.items[0]), from: targetName(by.items[1]) };
    }
    return isOperator(by, 'assign', '=')
      ? { by, to: objectName(by.left), from: objectName(by.right) }
      : [];
  });
}

/** Declared with no value or with NULL, and never given another. */
function pointsNowhere(pointer: Variable): boolean {
  return (
    pointer.storage !== 'parameter' &&
    !isAddressTaken(pointer) &&
    pointer.uses.filter(isAssignedTo).every(({ parent }) => parent?.right?.value === 0)
  );
}

function withNoRoom(temporary: Variable, save: Copy): Cause {
  const explanation = `${code(temporary.name)} is a pointer, and is never given anything to point
    to. So ${code(save.by)}, on ${placeInWords(save.by)}, has nowhere to put the value. A swap has to
    keep a value for a moment, and not an address. What type is that value?`;
  const spoils = { what: [temporary], seenAs: BAD_ACCESS };
  return {
    id: 'swap-through-pointer',
    at: temporary,
    explanation,
    spoils,
    echo: `'${temporary.name}' is used uninitialized`,
  };
}

function withNoCopy(temporary: Variable, aim: Copy, overwrite: Copy, restore: Copy): Cause {
  const explanation = `${code(temporary.name)} is given only an address, so no value is copied here.
    ${code(overwrite.by)} overwrites the very thing that it points to, and ${code(restore.by)} then
    reads the new value. Where is the old one kept?`;
  return { id: 'swap-through-pointer', at: aim.by, explanation };
}

/** Looks for `first = second; second = *temporary;`, and then at what came before those. */
function swapsThrough(temporary: Variable, copies: Copy[]): Cause[] {
  const target = `${temporary.name}[0]`;
  return copies.flatMap((restore, index) => {
    const kept = restore.from;
    const earlier = kept.startsWith(target) ? copies.slice(0, index) : [];
    const position = earlier.findLastIndex(
      ({ by, from }) =>
        from === restore.to && by.branch === restore.by.branch && by.loop === restore.by.loop,
    );
    const overwrite = earlier[position];
    const save = earlier.findLast(({ to }) => to === kept);
    if (!overwrite || overwrite.to === kept) {
      return [];
    }
    if (save?.from === overwrite.to && pointsNowhere(temporary)) {
      return withNoRoom(temporary, save);
    }
    const aim = earlier.findLast(({ by }) => by.left?.variable === temporary);
    const isAlias =
      aim !== undefined &&
      earlier.indexOf(aim) < position &&
      kept.replace(target, () => targetName(aim.by.right)) === overwrite.to &&
      !isMovedBetween(aim.by, overwrite.by);
    return isAlias ? withNoCopy(temporary, aim, overwrite, restore) : [];
  });
}

/** `&values[at]` is another element once `at` has changed. */
function isMovedBetween(aim: Expression, overwrite: Expression): boolean {
  const parts = [aim.left, ...partsOf(aim.right)];
  const end = overwrite.loop === aim.loop ? overwrite.order : Infinity;
  return parts.some((part) =>
    part?.variable?.uses.some(
      (use) =>
        (isAssignedTo(use) || isStepped(use)) &&
        aim.order < use.order &&
        use.order < end &&
        use !== overwrite.left,
    ),
  );
}

export const swapThroughPointer: SourceRule = ({ program }) =>
  program.functions.flatMap(({ locals, expressions }) => {
    const pointers = locals.filter(({ type }) => type.kind === 'pointer');
    const copies = pointers.length > 0 ? copiesIn(expressions) : [];
    return pointers.flatMap((temporary) => swapsThrough(temporary, copies));
  });
