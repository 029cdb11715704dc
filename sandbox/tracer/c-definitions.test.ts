import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { ensureLocalToolchain } from '../engines/local-toolchain.ts';
import { packagePath } from '../package-files.ts';
import { cNumber, parseDefinitions, runtimeSource } from './c-definitions.ts';
import { STAND_IN_PREFIX, STAND_INS, WRAPPED } from './library-calls.ts';

test('gcc agrees with every number that is read, and with the order of the members', () => {
  const headers = ['tracer.h', 'marks.h', 'effects.h'];
  const { constants, structs } = parseDefinitions(runtimeSource(...headers));
  const numbers = Object.entries(constants).filter(([, value]) => typeof value === 'number');
  const claims = numbers.map(([name, value]) => `${name} == ${BigInt(value)}UL`);
  for (const [tag, members] of Object.entries(structs)) {
    // With no gaps, no member has been missed, and the readers need know nothing of padding.
    let end = '0';
    for (const { name } of members) {
      claims.push(`offsetof(struct ${tag}, ${name}) == ${end}`);
      end += ` + sizeof ((struct ${tag} *)0)->${name}`;
    }
    claims.push(`sizeof(struct ${tag}) - (${end}) < _Alignof(struct ${tag})`);
  }
  const includes = headers.flatMap((name) => ['-include', name]);
  const complaints = execFileSync('gcc', [...includes, '-fsyntax-only', '-w', '-xc', '-'], {
    cwd: packagePath('sandbox/tracer/runtime'),
    input: claims.map((claim) => `_Static_assert(${claim}, "");`).join('\n'),
  });
  expect(complaints.toString()).toBe('');
  expect(claims).toContain('UNSET_BYTE == 254UL');
});

test('a name that the C does not define is an error', () => {
  expect(() => cNumber('NO_SUCH')).toThrow("The tracer's C does not define NO_SUCH.");
});

test('the stand-ins and wrappers that are read are those that get built', async () => {
  const { built } = await ensureLocalToolchain(() => {});
  const symbols = execFileSync('nm', [`${built}/tracer.o`]).toString();
  const after = (prefix: string) => symbols.match(new RegExp(`(?<= T ${prefix})\\w+`, 'g'));
  expect(new Set(STAND_INS)).toEqual(new Set(after(STAND_IN_PREFIX)));
  expect(new Set(WRAPPED)).toEqual(new Set(after('__wrap_')));
});
