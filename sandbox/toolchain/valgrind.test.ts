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

test('an unset value is placed even when its origin has no frame of the program', () => {
  const frame = (object: string, rest = '') => `<frame><obj>${object}</obj>${rest}</frame>`;
  const own = frame('/tmp/.program.so', '<dir>/tmp</dir><file>submission.c</file><line>4</line>');
  const error = (unique: number) => `<error><unique>${unique}</unique><kind>UninitCondition</kind>
    <what>Conditional jump</what><stack>${frame('/lib/libc.so.6')}${own}</stack>
    <auxwhat>Uninitialised value was created by a stack allocation</auxwhat>
    <stack>${frame('/lib/libc.so.6')}</stack></error>`;
  const unset = { kind: 'uninitialised-value', place: { line: 4 }, origin: undefined };
  const locate = (file: string, line: number) => (file.endsWith('.c') ? { file, line } : undefined);
  expect(parseValgrind(error(1) + error(2), locate)).toMatchObject([unset, unset]);
});
