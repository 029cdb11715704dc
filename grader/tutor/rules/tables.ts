// A table of row pointers and one flat block, each taken for the other.
import { allocationsIn, asAllocation, sizeofsIn } from '../syntax/allocations.ts';
import { elementOf, isAddress, sizeOf, spell } from '../syntax/c-type.ts';
import { factorsOf, resolved, sourcesOf, storesTo } from '../syntax/flow.ts';
import type { Expression } from '../syntax/program.ts';
import {
  assignments,
  boundOf,
  calls,
  followed,
  isOperator,
  partsOf,
  rootOf,
  uncast,
  type Maybe,
} from '../syntax/queries.ts';
import {
  BAD_ACCESS,
  BAD_ADDRESS,
  code,
  faultedAt,
  sawAny,
  type Cause,
  type Scene,
  type SourceRule,
} from './rule.ts';

function setsAnyRow(table: Expression, { program }: Scene): boolean {
  const row = spell(elementOf(table.type));
  return program.expressions.some(
    ({ kind, left, type }) =>
      kind === 'assign' && left?.kind !== 'name' && left?.kind !== 'member' && spell(type) === row,
  );
}

/** Is it a block that was sized for values, or raw bytes that can have no row pointers in them? */
function hasNoRows(value: Maybe, { program }: Scene): boolean {
  const allocation = asAllocation(value);
  if (allocation) {
    return sizeofsIn(allocation.size).some(measuresAValue);
  }
  const element = elementOf(value?.type);
  const isBytes = element.kind === 'void' || sizeOf(element) === 1;
  const isRaw = isBytes && value?.value === undefined && value?.kind !== 'binary';
  // A pointer that was handed in may come with its rows already set.
  const isHandedIn = sourcesOf(program, value).some(
    ({ variable }) => variable?.storage === 'parameter',
  );
  return isRaw && (!isHandedIn || calls(program.expressions, 'shmat').length > 0);
}

function measuresAValue({ measured }: Expression): boolean {
  return measured !== undefined && !isAddress(measured);
}

/** A table of row pointers whose rows were never stored in it. */
export const flatBlockAsTable: SourceRule = (scene) =>
  (sawAny(scene, BAD_ADDRESS) ? assignments(scene.program.expressions) : [])
    .filter(
      ({ type, right }) => elementOf(type).kind === 'pointer' && hasNoRows(uncast(right), scene),
    )
    .filter((store) => !setsAnyRow(store, scene) && storesTo(scene.program, store.left).length <= 2)
    .map((store) => {
      const explanation = `${code(store.left)} is ${code(store.type)}, so
        ${code(`${store.left?.text}[i]`)} has to be a pointer to a row. This block is only room for
        the values, and nothing stores row pointers in it. How could you find a cell from its row
        and column?`;
      return {
        id: 'flat-block-as-pointer-table',
        at: store,
        explanation,
        spoils: { what: [store], seenAs: BAD_ACCESS },
      };
    });

/** As in `rows[i] = cells + i * width`, after which the rows really are one run of values. */
function pointsRowIntoBlock({ kind, left, right, type }: Expression): boolean {
  const value = uncast(right);
  const isOffset = value?.kind === 'binary' || value?.kind === 'unary';
  return kind === 'assign' && left?.kind === 'index' && isAddress(type) && isOffset;
}

/** `table`, given any of `table`, `table[0]`, `*table + 1` and `&table[0][0]`. */
function tableBehind(pointer: Maybe): Maybe {
  const isDerived = isOperator(pointer, 'unary', '&') || pointer?.kind === 'binary';
  const start = isDerived ? (followed(pointer?.left) ?? pointer?.left) : pointer;
  return [start, followed(start), followed(followed(start))].findLast(
    (one) => elementOf(one?.type).kind === 'pointer',
  );
}

/** The table that a call of `memcpy` or its kin is given, with the size of all its rows together. */
function tableCopiedWhole(call: Expression, scene: Scene): Maybe {
  const factors = factorsOf(call.items[2]);
  const coversRows = factors.length > 2 && factors.some(measuresAValue);
  if (!coversRows || !(faultedAt(scene, call) || scene.wrongAnswer)) {
    return undefined;
  }
  const [target, source] = call.items.map(uncast);
  return tableBehind(target) ?? tableBehind(source);
}

/** The table whose first row a faulting access indexes as if all the others followed it. */
function tableWalkedWhole(access: Expression, scene: Scene): Maybe {
  const row = resolved(followed(access));
  const isFirstRow = row?.right?.value === 0 || row?.kind === 'unary';
  const table = isFirstRow && faultedAt(scene, access) ? tableBehind(row) : undefined;
  if (!table) {
    return undefined;
  }
  const spansRows = [access.right, boundOf(access.right)?.limit].some((one) =>
    partsOf(resolved(one)).some((part) => isOperator(part, 'binary', '*')),
  );
  const allocatesEachRow = allocationsIn(scene.program.expressions).some(
    ({ call, holder }) => call.loop && followed(holder),
  );
  const rowsMayBeApart = allocatesEachRow || table.variable?.storage === 'parameter';
  return spansRows && rowsMayBeApart ? table : undefined;
}

function takenAsOneRun(at: Expression, table: Maybe): Cause[] {
  if (!table) {
    return [];
  }
  const explanation = `${code(table)} holds pointers, and each row is a separate block somewhere
    else. ${code(at)} treats them all as one run of values. How can you go a row at a time?`;
  const seenAs = [...BAD_ACCESS, 'invalid-free', 'leak', 'overlapping-copy'] as const;
  return [
    { id: 'jagged-as-contiguous', at, explanation, spoils: { what: [at, rootOf(table)], seenAs } },
  ];
}

export const jaggedAsContiguous: SourceRule = (scene) => {
  const { expressions } = scene.program;
  if (expressions.some(pointsRowIntoBlock)) {
    return [];
  }
  return [
    ...calls(expressions, 'memcpy', 'memmove', 'memset').flatMap((call) =>
      takenAsOneRun(call, tableCopiedWhole(call, scene)),
    ),
    ...expressions
      .filter(followed)
      .flatMap((access) => takenAsOneRun(access, tableWalkedWhole(access, scene))),
  ];
};
