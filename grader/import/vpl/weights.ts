// VPL takes a reduction off the top grade for each failure. We give each pass a share.
import { ImportError } from '../imported.ts';
import { LEAST_WEIGHT } from '../program-files.ts';
import type { VplCase } from './cases.ts';
import type { Statement } from './statements.ts';

function amountOf({ value, line }: Statement): number {
  if (!/^\+?(\d+(\.\d*)?|\.\d+) *%?$/.test(value)) {
    throw new ImportError(`the grade reduction on line ${line} must be like 2.5 or 25%.`);
  }
  return Number.parseFloat(value);
}

function rounded(value: number): number {
  return Number(value.toPrecision(6));
}

/** In percent of the top grade. None if the file sets no reduction. */
export function weightsOf(cases: VplCase[], notes: string[]): number[] {
  const reductions = cases.map(({ settings }) => settings.gradereduction);
  if (reductions.every((one) => one === undefined)) {
    return [];
  }
  const points = reductions.flatMap((one) =>
    one && !one.value.endsWith('%') ? amountOf(one) : [],
  );
  // The file does not give the top grade.
  const top = points.some((amount) => amount > 10) ? 100 : 10;
  if (points.length > 0 && points.length < cases.length) {
    notes.push(`Its reductions in points are taken to be out of ${top}.`);
  }
  const percents = reductions.map((one) =>
    one ? amountOf(one) * (one.value.endsWith('%') ? 1 : 100 / top) : 100 / cases.length,
  );
  const total = percents.reduce((sum, percent) => sum + percent, 0);
  if (points.length === cases.length) {
    const sum = rounded((total * top) / 100);
    notes.push(
      `Its reductions are now weights. Grades are the same only if they were out of ${sum}.`,
    );
  } else if (Math.abs(total - 100) > 0.5) {
    notes.push(
      `Its reductions add up to ${rounded(total)}%. They are now shares of 100%, so a failure costs ${total > 100 ? 'less' : 'more'} than it did.`,
    );
  }
  return percents.map((percent) => Math.max(rounded(percent), LEAST_WEIGHT));
}
