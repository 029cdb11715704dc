import { expect, test } from 'vitest';
import { parseValgrind } from './valgrind.ts';

function kindsOfLeakThrough(...objects: string[]): string[] {
  const frames = objects.map((name) => `<frame><obj>${name}</obj></frame>`).join('');
  const xml = `<error><kind>Leak_PossiblyLost</kind><stack>${frames}</stack></error>`;
  return parseValgrind(xml, () => undefined).map(({ kind }) => kind);
}

test("a lost block is the student's only if their library allocated it", () => {
  const loader = '/usr/lib/ld-linux-x86-64.so.2';
  expect(kindsOfLeakThrough('/opt/pointerlab/harness-plain', '/tmp/.program.so')).toEqual(['leak']);
  expect(kindsOfLeakThrough(loader, '/tmp/.program.so')).toEqual([]);
  // The loader's block, with its first frames lost among another process's output.
  expect(kindsOfLeakThrough('/usr/lib/libc.so.6', '/opt/pointerlab/harness-plain')).toEqual([]);
});
