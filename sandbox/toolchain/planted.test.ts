// What is planted among other lines comes back, and what has no limit in the tool has one here.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { locateIn } from '../finding.ts';
import { parseGcc } from './gcc.ts';
import { parseLinker } from './linker.ts';
import { parseSymbols, reachableImports } from './objdump.ts';
import { parseSanitizers } from './sanitizers.ts';
import { parseValgrind } from './valgrind.ts';

const locate = locateIn({ 'main.c': '\n'.repeat(99) });
const at = (line: number) => ({ file: 'main.c', line });

const line = fc.integer({ min: 1, max: 100 });
const name = fc.stringMatching(/^[a-z]\w{0,20}$/);
const noise = fc.array(fc.oneof(fc.string(), fc.string({ unit: 'binary' })), { maxLength: 3 });
const overrun = fc.record({
  bytes: fc.integer({ min: 1, max: 2 ** 31 }),
  distance: fc.nat(5000),
  isAfter: fc.boolean(),
  used: line,
  allocated: line,
});

test("gcc's messages keep their order, lines and options", () => {
  const warning = fc.record({ line, name, noise });
  fc.assert(
    fc.property(fc.array(warning), (warnings) => {
      const output = warnings.flatMap((one) => [
        ...one.noise,
        `./main.c:${one.line}:3: warning: unused variable '${one.name}' [-Wunused-variable]`,
      ]);
      expect(parseGcc(output.join('\n'), locate)).toMatchObject(
        warnings.map((one) => ({
          message: `unused variable '${one.name}'`,
          place: at(one.line),
          option: '-Wunused-variable',
        })),
      );
    }),
  );
});

test('each undefined name is reported once, at its first use', () => {
  const uses = fc.uniqueArray(fc.record({ line, name, noise }), { selector: (use) => use.name });
  fc.assert(
    fc.property(uses, (planted) => {
      const output = planted.flatMap((one) => [
        ...one.noise,
        ...[one.line, 1].map(
          (number) => `/usr/bin/ld: /tmp/./main.c:${number}: undefined reference to \`${one.name}'`,
        ),
      ]);
      expect(parseLinker(output.join('\n'), locate)).toMatchObject(
        planted.map((one) => ({
          message: `undefined reference to \`${one.name}'`,
          place: at(one.line),
        })),
      );
    }),
  );
});

test('an import is reached through a chain of calls, and not from below it', () => {
  const zeros = '0'.repeat(16);
  const names = fc.uniqueArray(name, { minLength: 2 });
  fc.assert(
    fc.property(names, line, noise, ([imported, ...chain], used, between) => {
      const output = [
        `${zeros}         *UND*\t${zeros} ${imported}`,
        ...chain.flatMap((caller, index) => [
          `${zeros} g     F .text.${caller}\t${zeros} ${caller}`,
          `RELOCATION RECORDS FOR [.text.${caller}]:`,
          ...between,
          `/tmp/./main.c:${used} (discriminator 1)`,
          `${zeros} R_X86_64_PLT32    ${chain[index + 1] ?? imported}-0x0000000000000004`,
        ]),
      ];
      const symbols = parseSymbols(output.join('\n'), locate);
      expect([...reachableImports(symbols, chain.slice(0, 1))]).toEqual([[imported, at(used)]]);
      expect(reachableImports(symbols, [imported]).size).toBe(0);
    }),
  );
});

test('both checkers give the same block for the same overrun', () => {
  const stack = (number: number) =>
    `<stack><frame><dir>/tmp</dir><file>main.c</file><line>${number}</line></frame></stack>`;
  fc.assert(
    fc.property(overrun, noise, ({ bytes, distance, isAfter, used, allocated }, around) => {
      const side = isAfter ? 'after' : 'before';
      const asan = [
        '==7==ERROR: AddressSanitizer: heap-buffer-overflow on address 0x602000000010',
        'WRITE of size 4 at 0x602000000010 thread T0',
        `    #0 0x7f01 in main /tmp/main.c:${used}`,
        `0x602000000010 is located ${distance} bytes ${side} ${bytes}-byte region [0x1,0x2)`,
        'allocated by thread T0 here:',
        `    #1 0x7f02 in main /tmp/main.c:${allocated}`,
      ];
      const [far, size] = [distance, bytes].map((number) => number.toLocaleString('en'));
      const valgrind = [
        `<error><kind>InvalidWrite</kind><what>Invalid write of size 4</what>${stack(used)}`,
        `<auxwhat>Address 0x4a40 is ${far} bytes ${side} a block of size ${size} alloc'd</auxwhat>`,
        `${stack(allocated)}</error>`,
      ];
      const finding = {
        kind: 'out-of-bounds',
        place: at(used),
        access: { direction: 'write', bytes: 4 },
        block: {
          bytes,
          offset: isAfter ? bytes + distance : -distance,
          allocatedAt: at(allocated),
        },
      };
      const amid = (lines: string[]) => [...around, ...lines, ...around].join('\n');
      expect(parseSanitizers(amid(asan), locate)).toMatchObject([finding]);
      expect(parseValgrind(amid(valgrind), locate)).toMatchObject([finding]);
    }),
  );
});

test('a signal that is named like a property of every object is a plain crash', () => {
  const output = '<fatal_signal><signame>constructor</signame></fatal_signal>';
  expect(parseValgrind(output, locate)).toMatchObject([{ kind: 'crashed' }]);
});

test('half a line is no place', () => {
  const [finding] = parseSanitizers('main.c:1.5:1: runtime error: division by zero', locate);
  expect(finding).toMatchObject({ kind: 'division-by-zero', place: undefined });
});

test('a size that no machine has is left out', () => {
  const size = '9'.repeat(320);
  const findings = [
    ...parseSanitizers(`ERROR: AddressSanitizer: unknown-crash\nREAD of size ${size}`, locate),
    ...parseValgrind(
      `<error><kind>InvalidRead</kind><what>Invalid read of size ${size}</what></error>`,
      locate,
    ),
  ];
  expect(findings.map(({ access }) => access)).toEqual([undefined, undefined]);
});

test('a message with a line separator in it is still an error on its line', () => {
  expect(parseGcc('./main.c:4:2: error: #error one\u2028two', locate)).toMatchObject([
    { message: '#error one\u2028two', place: at(4) },
  ]);
});

test('a very long name is cut in the middle, and its message keeps its meaning', () => {
  const long = 'a'.repeat(250_000);
  const findings = [
    ...parseGcc(`./main.c:2:1: warning: unused variable '${long}' [-Wunused-variable]`, locate),
    ...parseLinker(`/tmp/./main.c:3: undefined reference to \`${long}'`, locate),
  ];
  expect(findings).toMatchObject([
    { message: expect.stringMatching(/^unused variable 'a+…a+'$/), option: '-Wunused-variable' },
    { message: expect.stringMatching(/^undefined reference to `a+…a+'$/), place: at(3) },
  ]);
});

test('a flood of messages is cut short, and warnings never crowd out the error', () => {
  const warnings = './main.c:1:1: warning: statement with no effect\n'.repeat(1000);
  const errors = '{standard input}:9: Error: repeated by .rept\n'.repeat(1000);
  const names = Array.from({ length: 1000 }, (_, n) => `ld: undefined reference to \`f${n}'`);
  const severities = parseGcc(warnings + errors, locate).map(({ severity }) => severity);
  expect([severities.indexOf('error'), severities.length]).toEqual([300, 400]);
  expect(parseLinker(names.join('\n'), locate)).toHaveLength(100);
});
