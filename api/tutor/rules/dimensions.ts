import { depthOf, elementOf } from '../syntax/c-type.ts';
import { allocationsIn, factorsOf, resolved, sourcesOf } from '../syntax/flow.ts';
import type { Expression } from '../syntax/program.ts';
import {
  boundOf,
  calls,
  followed,
  isOperator,
  partsOf,
  same,
  uncast,
  type Maybe,
} from '../syntax/queries.ts';
import {
  BAD_ACCESS,
  code,
  faultedAt,
  sawAny,
  type Cause,
  type Scene,
  type SourceRule,
} from './rule.ts';

// With no loop to show which size is which, the student's own words have to.
const ROW_COUNT = /^(n_?|num_?)?(rows|height|h)$|^row_?count$/i;
const COLUMN_COUNT = /^(n_?|num_?)?(cols|columns|width|w)$|^col(umn)?_?count$/i;
const COLUMN_INDEX = /^(col|column|c|x)$/i;
const ROW_INDEX = /^(row|r|y|i)$/i;

function differ(left: Maybe, right: Maybe, scene: Scene): boolean {
  const [leftValues = [], rightValues = []] = [left, right].map((one) =>
    sourcesOf(scene.program, one).map(({ value }) => value),
  );
  const equalValues =
    leftValues.length > 0 &&
    leftValues.every((value) => value !== undefined && rightValues.includes(value));
  return !same(resolved(left), resolved(right)) && !equalValues;
}

function stridesByRows(row: Expression, stride: Expression, column: Maybe, scene: Scene): boolean {
  const rows = boundOf(row)?.limit;
  const columns = boundOf(column)?.limit;
  const byName = ROW_COUNT.test(stride.name) && ROW_INDEX.test(row.name);
  if (!rows || !columns) {
    const { expressions } = scene.program;
    const isSpeltOut =
      byName &&
      COLUMN_INDEX.test(column?.name ?? '') &&
      expressions.some(({ name }) => COLUMN_COUNT.test(name));
    const overruns =
      same(rows, stride) && sawAny(scene, ['out-of-bounds']) && faultedAt(scene, row);
    return isSpeltOut || overruns || (byName && scene.failed);
  }
  const isPlainSize =
    (columns.kind !== 'binary' && !boundOf(columns)) || columns.value !== undefined;
  const [strideValue, rowLength] = [stride, columns].map((size) =>
    Math.max(...sourcesOf(scene.program, size).map(({ value }) => value ?? NaN)),
  );
  const rowsOverlap = (rowLength ?? NaN) > (strideValue ?? NaN);
  const sizedByBoth = scene.program.expressions.some((one) => {
    const factors = isOperator(one, 'binary', '*') ? factorsOf(one) : [];
    return [rows, columns].every((size) => factors.some((factor) => same(factor, size)));
  });
  return (
    same(rows, stride) &&
    isPlainSize &&
    differ(rows, columns, scene) &&
    (sizedByBoth || rowsOverlap || scene.failed || ROW_COUNT.test(stride.name || stride.text))
  );
}

export const wrongStride: SourceRule = (scene) =>
  scene.program.expressions.flatMap((product): Cause[] => {
    const sum = isOperator(product.parent, 'binary', '+') ? product.parent : undefined;
    const position = sum ?? product;
    const isOffset =
      position.parent?.kind === 'index' ||
      position.parent?.kind === 'return' ||
      position.parent?.initialiser ||
      depthOf(position.type) > 0 ||
      depthOf(position.parent?.type ?? position.type) > 0;
    if (!isOperator(product, 'binary', '*') || !isOffset) {
      return [];
    }
    const added = sum?.left === product ? sum.right : sum?.left;
    const column =
      depthOf(added?.type ?? product.type) > 0 && isOperator(sum?.parent, 'binary', '+')
        ? sum?.parent?.right
        : added;
    const [left, right] = [uncast(product.left), uncast(product.right)];
    const stride =
      left &&
      right &&
      (stridesByRows(left, right, uncast(column), scene)
        ? right
        : stridesByRows(right, left, uncast(column), scene)
          ? left
          : undefined);
    const explanation = `${code(product)} skips ${code(stride)} elements for each row, but that is
      how many rows there are. The two agree only in a square. How many elements does one row
      hold?`;
    return stride
      ? [
          {
            id: 'wrong-stride',
            at: product,
            explanation,
            leadsTo: ['out-of-bounds', 'uninitialised-value'],
          },
        ]
      : [];
  });

export const jaggedAsContiguous: SourceRule = (scene) => {
  const { expressions } = scene.program;
  const inOneBlock = expressions.some(
    (one) =>
      one.kind === 'assign' &&
      one.left?.kind === 'index' &&
      depthOf(one.type) > 0 &&
      ['binary', 'unary'].includes(uncast(one.right)?.kind ?? ''),
  );
  const rowsApart = allocationsIn(expressions).some(
    ({ call, holder }) => call.loop && followed(holder),
  );
  const cause = (at: Expression, table: Maybe): Cause => ({
    id: 'jagged-as-contiguous',
    at,
    explanation: `${code(table)} holds pointers, and each row is a separate block somewhere else.
      ${code(at)} treats them all as one run of values. How can you go a row at a time?`,
    leadsTo: [...BAD_ACCESS, 'invalid-free', 'leak', 'overlapping-copy'],
  });
  const tableBehind = (pointer: Maybe): Maybe => {
    const start =
      isOperator(pointer, 'unary', '&') || pointer?.kind === 'binary'
        ? (followed(pointer?.left) ?? pointer?.left)
        : pointer;
    return [start, followed(start), followed(followed(start))].findLast(
      (one) => elementOf(one?.type).kind === 'pointer',
    );
  };

  const copies = calls(expressions, 'memcpy', 'memmove', 'memset').flatMap((call) => {
    const table = call.items
      .slice(0, 2)
      .map((item) => tableBehind(uncast(item)))
      .find(Boolean);
    const factors = factorsOf(call.items[2]);
    const coversRows =
      factors.length > 2 && factors.some(({ measured }) => measured && depthOf(measured) === 0);
    return table && coversRows && !inOneBlock && (faultedAt(scene, call) || scene.wrongAnswer)
      ? cause(call, table)
      : [];
  });
  const walks = expressions.flatMap((access) => {
    const first = resolved(followed(access));
    const table =
      first?.right?.value === 0 || first?.kind === 'unary' ? tableBehind(first) : undefined;
    const spansRows = [access.right, boundOf(access.right)?.limit].some((one) =>
      partsOf(resolved(one)).some((part) => isOperator(part, 'binary', '*')),
    );
    return table &&
      spansRows &&
      !inOneBlock &&
      (rowsApart || table.variable?.storage === 'parameter') &&
      faultedAt(scene, access)
      ? cause(access, table)
      : [];
  });
  return [...copies, ...walks];
};
