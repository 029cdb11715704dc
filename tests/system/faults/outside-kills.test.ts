// What the scenarios cannot bring about at will.
import { expect, test } from 'vitest';
import { jobLimits } from '../../../sandbox/run/lane-run.ts';
import { c, useSandbox } from '../../support/sandbox.ts';

const sandbox = useSandbox('local');

test('a job that reaches the wall-clock backstop is a fault of ours, and no time limit', async () => {
  const limits = {
    ...jobLimits({ cpuSeconds: 5, memoryMiB: 256, outputKiB: 64 }, {}),
    wallMs: 1,
  };
  const files = { 'long.c': c(`int f(int n) { ${'if (n < 0) n++;'.repeat(5000)} return n; }`) };
  const command = ['/usr/bin/gcc', '-c', 'long.c'];
  await expect(sandbox.pool().use((jail) => jail.run({ command, files, limits }))).rejects.toThrow(
    'too busy',
  );
});

test.skipIf(process.arch !== 'x64')(
  'a case that is killed every time, with no call that could have done it, gets no report',
  async () => {
    const killUnseen = `long result; __asm__ volatile("syscall" : "=a"(result) : "a"(62), "D"(0), "S"(9) : "rcx", "r11");`;
    await expect(sandbox.run(`int main(void) { ${killUnseen} }`)).rejects.toThrow('keeps killing');
  },
);
