// The supervisor's reader of frames, under ASan, against the host's.
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { buildWith } from '../../sandbox/build.ts';
import { locateIn } from '../../sandbox/finding.ts';
import { withStdin } from '../../sandbox/invocation.ts';
import { packagePath } from '../../sandbox/package-files.ts';
import { decodeFields, encodeFields } from '../../sandbox/protocol/frames.ts';
import { connect } from '../../sandbox/protocol/supervisor.ts';
import { compileStudent, link } from '../../sandbox/run/build.ts';
import { runLane } from '../../sandbox/run/lane-run.ts';
import { runs } from '../support/damage.ts';
import { engineNamed } from '../support/sandbox.ts';

/** Prints each field of a frame as NAME=VALUE, both in hexadecimal. */
const MAIN = `#include <stdio.h>
#include <string.h>
#include "frame.h"
static void print(const char *bytes, size_t length, char end) {
  for (size_t i = 0; i < length; i++) printf("%02x", (unsigned char)bytes[i]);
  putchar(end);
}
int main(void) {
  struct buffer frame;
  struct field field;
  if (!frame_receive(&frame)) return 1;
  for (size_t offset = 0; frame_next(&frame, &offset, &field);) {
    print(field.name, strlen(field.name), '=');
    print(field.value, field.length, ' ');
  }
  buffer_free(&frame);
}`;
const REFUSED = 70;

const value = fc.uint8Array().map((bytes) => Buffer.from(bytes));
const intact = fc
  .array(fc.tuple(fc.stringMatching(/^[a-z:.]*$/), value), { minLength: 1, maxLength: 4 })
  .map(encodeFields);
const body = fc.oneof(
  intact,
  fc.tuple(intact, fc.nat()).map(([bytes, at]) => bytes.subarray(0, at % bytes.length)),
  fc
    .tuple(intact, fc.nat(), fc.constantFrom(0, 1, 0x7f, 0xff))
    .map(([bytes, at, byte]) => Buffer.from(bytes.with(at % bytes.length, byte))),
);

function asTheHostReads(bytes: Buffer) {
  try {
    return { exitCode: 0, fields: decodeFields(bytes) };
  } catch (error) {
    return String(error).includes('malformed frame') ? { exitCode: REFUSED } : error;
  }
}

function fieldsIn(stdout: string) {
  const pairs = Array.from(
    stdout.matchAll(/(\w*)=(\w*) /g),
    ([, name, content]) =>
      [Buffer.from(name, 'hex').toString(), Buffer.from(content, 'hex')] as const,
  );
  return new Map(pairs);
}

test('both ends read the same fields, and refuse the same frames, with no memory error', async () => {
  const files = ['frame.c', 'frame.h', 'fault.h'].map((name) => [
    name,
    readFileSync(packagePath('sandbox/supervisor', name), 'utf8'),
  ]);
  const sources = { ...Object.fromEntries(files), 'main.c': MAIN };
  const locate = locateIn(sources);
  const limits = { cpuSeconds: 2, memoryMiB: 64, outputKiB: 64 };
  const jail = await connect(await engineNamed('local'));
  await using _ = { [Symbol.asyncDispose]: () => jail.destroy() };
  const library = await link(jail, [await compileStudent(jail, sources, buildWith())], locate);
  const endings = new Set<number | null>();

  await fc.assert(
    fc.asyncProperty(body, async (bytes) => {
      const stdin = Buffer.concat([Buffer.alloc(4), bytes]);
      stdin.writeUInt32BE(bytes.length);
      const { exitCode, stdout, findings } = await runLane(jail, 'sanitizers', {
        library,
        task: { action: 'main' },
        invocation: withStdin(stdin),
        limits,
        locate,
      });
      expect(findings).toEqual([]);
      expect({ exitCode, ...(exitCode === 0 && { fields: fieldsIn(stdout) }) }).toEqual(
        asTheHostReads(bytes),
      );
      endings.add(exitCode);
    }),
    runs(0.15),
  );
  expect(endings).toEqual(new Set([0, REFUSED]));
});
