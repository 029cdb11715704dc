// Compares the files that a program wrote with those that it should have, byte for byte.
import type { FileSet } from '../../common/files.ts';
import { isText } from '../catalog/data-files.ts';
import { compareValue, EXACTLY, wholeMismatch } from './compare.ts';
import type { Mismatch } from './report.ts';

const ROW_BYTES = 16;
const ROWS_SHOWN = 4;

function hex(bytes: Buffer): string {
  return bytes.toString('hex').replaceAll(/..(?!$)/g, '$& ');
}

/** Rows of a hex dump, each after its offset. */
function dump(bytes: Buffer, start: number): string {
  const offsets = Array.from({ length: ROWS_SHOWN }, (_, row) => start + row * ROW_BYTES);
  return offsets
    .filter((offset) => offset < bytes.length)
    .map(
      (offset) =>
        `${String(offset).padStart(6)}: ${hex(bytes.subarray(offset, offset + ROW_BYTES))}\n`,
    )
    .join('');
}

/** As text if it is, and otherwise its first rows in hexadecimal. */
export function readable(bytes: Buffer): string {
  return isText(bytes) ? bytes.toString() : dump(bytes, 0);
}

function compareBytes(label: string, expected: Buffer, actual: Buffer): Mismatch {
  const differing = expected.findIndex((byte, index) => byte !== actual[index]);
  const offset = differing < 0 ? expected.length : differing;
  const rowStart = offset - (offset % ROW_BYTES);
  const start = Math.max(0, rowStart - ROW_BYTES);
  const [wanted, given] = [expected, actual].map((bytes) =>
    hex(bytes.subarray(offset, offset + 1)),
  );
  const what = !given
    ? 'the file ends there'
    : wanted
      ? `it is 0x${given}, and should be 0x${wanted}`
      : 'the file should end there';
  const sizes =
    expected.length === actual.length
      ? ''
      : ` It has ${actual.length} bytes, and should have ${expected.length}.`;
  return {
    label,
    expected: dump(expected, start),
    actual: dump(actual, start),
    firstDifference: {
      line: 1 + (rowStart - start) / ROW_BYTES,
      column: 9 + 3 * (offset - rowStart),
      context: hex(actual.subarray(rowStart, offset)),
      expected: wanted ?? '',
      actual: given ?? '',
    },
    firstDifferingByte: offset,
    reason: `The first difference is at byte ${offset}, counting from 0: ${what}.${sizes}`,
  };
}

export function compareFiles(
  expected: FileSet<Buffer>,
  actual: FileSet<Buffer>,
): Mismatch | undefined {
  for (const [name, wanted] of Object.entries(expected)) {
    const label = `file ${name}`;
    const given = Object.hasOwn(actual, name) ? actual[name] : undefined;
    if (!given) {
      return wholeMismatch(label, readable(wanted), '', `It left no file called ${name}.`);
    }
    if (!given.equals(wanted)) {
      return isText(wanted) && isText(given)
        ? compareValue(label, wanted.toString(), given.toString(), EXACTLY)
        : compareBytes(label, wanted, given);
    }
  }
  return undefined;
}
