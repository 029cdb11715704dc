import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseRecords } from './records.ts';

const TAG = '5ec2e7';
const ESCAPES: Record<string, string> = { '\n': '\\n', '\t': '\\t', '\\': '\\\\' };

/** As harness/records.c writes one. */
function record(tag: string, ...fields: string[]): Buffer {
  const escaped = fields.map((field) => field.replaceAll(/[\n\t\\]/g, (one) => ESCAPES[one]));
  return Buffer.from(`\n${[tag, ...escaped].join('\t')}\n`);
}

const text = fc.oneof(
  fc.string({ unit: fc.constantFrom('\\', 'n', 't', '\n', '\t', '\r', '\u2028', TAG, 'finished') }),
  fc.string({ unit: 'binary' }),
);
const observations = fc.array(fc.record({ label: text, value: text }, { noNullPrototype: true }));

test('observations come back whatever the program writes between them', () => {
  const noise = fc.oneof(fc.uint8Array(), fc.constant(record('guess', 'finished')));
  fc.assert(
    fc.property(observations, noise, (observed, between) => {
      const stream = observed.flatMap(({ label, value }) => [
        between,
        record(TAG, 'observation', label, value),
      ]);
      expect(parseRecords(Buffer.concat(stream), TAG)).toMatchObject({
        observations: observed,
        finished: false,
      });
    }),
  );
});

test('a stream that is cut short gives its whole records only, and has not finished', () => {
  fc.assert(
    fc.property(observations, fc.nat(), (observed, cut) => {
      const written = observed.map(({ label, value }) => record(TAG, 'observation', label, value));
      const stream = Buffer.concat([...written, record(TAG, 'finished')]);
      const length = cut % stream.length;
      const whole = observed.filter(
        (_, index) => Buffer.concat(written.slice(0, index + 1)).length <= length,
      );
      expect(parseRecords(stream, TAG).finished).toBe(true);
      expect(parseRecords(stream.subarray(0, length), TAG)).toMatchObject({
        observations: whole,
        finished: false,
      });
    }),
  );
});
