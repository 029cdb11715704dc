// `row * stride + column`, with the number of rows as the stride.
import { isAddress } from '../syntax/c-type.ts';
import { factorsOf, resolved, valuesOf } from '../syntax/flow.ts';
import type { Expression } from '../syntax/program.ts';
import { boundOf, isOperator, same, sidesOf, uncast, type Maybe } from '../syntax/queries.ts';
import { code, faultedAt, sawAny, type Scene, type SourceRule } from './rule.ts';

// With no loop to show which size is which, the student's own words have to.
const ROW_COUNT = /^(n_?|num_?)?(rows|height|h)$|^row_?count$/i;
const COLUMN_COUNT = /^(n_?|num_?)?(cols|columns|width|w)$|^col(umn)?_?count$/i;
const COLUMN_INDEX = /^(col|column|c|x)$/i;
const ROW_INDEX = /^(row|r|y|i)$/i;

function differ(left: Maybe, right: Maybe, { program }: Scene): boolean {
  const leftValues = valuesOf(program, left);
  const rightValues = valuesOf(program, right);
  const equalValues =
    leftValues.length > 0 &&
    leftValues.every((value) => value !== undefined && rightValues.includes(value));
  return !same(resolved(left), resolved(right)) && !equalValues;
}

/** NaN, which is neither larger nor smaller than anything, unless every source is a constant. */
function largestValue(size: Expression, { program }: Scene): number {
  return Math.max(...valuesOf(program, size).map((value) => value ?? NaN));
}

function areEverMultiplied(rows: Expression, columns: Expression, { program }: Scene): boolean {
  return program.expressions
    .filter((one) => isOperator(one, 'binary', '*'))
    .map((product) => factorsOf(product))
    .some((factors) => [rows, columns].every((size) => factors.some((one) => same(one, size))));
}

function namesShowIt(row: Expression, stride: Expression, column: Maybe, scene: Scene): boolean {
  if (!ROW_COUNT.test(stride.name) || !ROW_INDEX.test(row.name)) {
    return false;
  }
  const alsoNamesColumns =
    COLUMN_INDEX.test(column?.name ?? '') &&
    scene.program.expressions.some(({ name }) => COLUMN_COUNT.test(name));
  return scene.failed || alsoNamesColumns;
}

function stridesByRows(row: Expression, stride: Expression, column: Maybe, scene: Scene): boolean {
  const rows = boundOf(row)?.limit;
  const columns = boundOf(column)?.limit;
  if (!rows || !columns) {
    const overruns =
      same(rows, stride) && sawAny(scene, ['out-of-bounds']) && faultedAt(scene, row);
    return overruns || namesShowIt(row, stride, column, scene);
  }
  // A limit such as `row` or `row + 1` walks a triangle, and says nothing of a row's length.
  const isPlainSize =
    (columns.kind !== 'binary' && !boundOf(columns)) || columns.value !== undefined;
  if (!same(rows, stride) || !isPlainSize || !differ(rows, columns, scene)) {
    return false;
  }
  const rowsOverlap = largestValue(columns, scene) > largestValue(stride, scene);
  return (
    scene.failed ||
    rowsOverlap ||
    ROW_COUNT.test(stride.name || stride.text) ||
    areEverMultiplied(rows, columns, scene)
  );
}

function sumAround({ parent }: Expression): Maybe {
  return isOperator(parent, 'binary', '+') ? parent : undefined;
}

/** Is the product, or the sum that it is in, indexed with, added to a pointer, kept or returned? */
function isOffset(product: Expression): boolean {
  const { type, parent } = sumAround(product) ?? product;
  const isHandedOn = parent?.kind === 'return' || parent?.initialiser === true;
  return parent?.kind === 'index' || isHandedOn || isAddress(type) || isAddress(parent?.type);
}

/** What is added to the product: `column` in `product + column`, and in `cells + product + column`. */
function columnAfter(product: Expression): Maybe {
  const sum = sumAround(product);
  const added = sum?.left === product ? sum.right : sum?.left;
  const outer = sum && sumAround(sum);
  return uncast(outer && isAddress(added?.type) ? outer.right : added);
}

function wrongStrideIn(product: Expression, scene: Scene): Maybe {
  const [left, right] = sidesOf(product).map(uncast);
  const column = columnAfter(product);
  if (!left || !right) {
    return undefined;
  }
  if (stridesByRows(left, right, column, scene)) {
    return right;
  }
  return stridesByRows(right, left, column, scene) ? left : undefined;
}

export const wrongStride: SourceRule = (scene) =>
  scene.program.expressions
    .filter((one) => isOperator(one, 'binary', '*') && isOffset(one))
    .flatMap((product) => {
      const stride = wrongStrideIn(product, scene);
      if (!stride) {
        return [];
      }
      const explanation = `${code(product)} skips ${code(stride)} elements for each row, but that is
        how many rows there are. The two agree only in a square. How many elements does one row
        hold?`;
      const seenAs = ['out-of-bounds', 'uninitialised-value'] as const;
      return { id: 'wrong-stride', at: product, explanation, spoils: { what: [product], seenAs } };
    });
