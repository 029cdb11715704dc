import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeFields, encodeFields, type Field } from './frames.ts';
import { jobResult } from './job.ts';

const bytes = fc.uint8Array().map((array) => Buffer.from(array));
// What a program prints may itself look like fields.
const stream = fc.oneof(bytes, fc.constant(encodeFields([['exitCode', 0]])));

test('a reply gives back what was printed, and exactly one ending', () => {
  const streams = fc.record({ stdout: stream, stderr: stream, records: stream, checker: stream });
  const ending = fc.tuple(fc.constantFrom('signal', 'exitCode'), fc.nat(255));
  const limit = fc.constantFrom(null, 'cpu', 'memory', 'output');
  fc.assert(
    fc.property(streams, ending, limit, bytes, (printed, [how, code], reached, file) => {
      const part = encodeFields([[how, code], ['cpuMs', 12], ...Object.entries(printed)]);
      const stopped: Field[] = reached ? [['limit', reached]] : [];
      const reply = encodeFields([['first', part], ['file:a.o', file], ...stopped]);
      const result = jobResult(decodeFields(reply), 0);
      expect(result).toMatchObject({
        ...printed,
        limit: reached,
        signal: null,
        exitCode: null,
        ...(reached === null && { [how]: code }),
      });
      expect([result.collected('a.o'), result.collected('b.o')]).toEqual([file, undefined]);
    }),
  );
});
