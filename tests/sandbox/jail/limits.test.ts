// A program that takes too much is stopped, and leaves nothing behind.
import { expect, test } from 'vitest';
import { JAIL_LIMITS } from '../../../sandbox/engines/engine.ts';
import { outcomes } from '../../support/sandbox.ts';
import { onEachEngine, twiceAfter } from './hostile.ts';

onEachEngine(({ hostile }) => {
  // Each misbehaves in the visible case only, so the hidden one shows that the jail recovered.
  test.each([
    ['an endless loop', 'time-limit', 'for (;;) {}'],
    ['an endless loop that ignores signals', 'time-limit', 'signal(SIGABRT, SIG_IGN); for (;;) {}'],
    [
      'endless loops in children',
      'time-limit',
      'for (int i = 0; i < 3; i++) if (fork() == 0) for (;;) {} wait(NULL);',
    ],
    ['sleeping', 'time-limit', 'sleep(1000);'],
    ['stopping itself', 'time-limit', 'raise(SIGSTOP);'],
    [
      'waiting for input that never comes',
      'time-limit',
      'int ends[2]; char byte; pipe(ends); dup2(ends[0], 0); read(0, &byte, 1);',
    ],
    ['reading on past the end of input', 'time-limit', 'while (getchar() != 10) {}'],
    ['an output flood', 'output-limit', 'for (;;) puts("flood");'],
    ['a flood on stderr', 'output-limit', 'for (;;) fputs("flood flood flood", stderr);'],
    [
      'a memory hog',
      'memory-limit',
      'for (int i = 0; i < 900; i++) memset(malloc(1 << 20), 1, 1 << 20);',
    ],
    [
      'a hog of detached shared memory',
      'memory-limit',
      'for (int i = 0; i < 100; i++) { void *block = shmat(shmget(IPC_PRIVATE, 8 << 20, 0600), NULL, 0); memset(block, 1, 8 << 20); shmdt(block); }',
    ],
    [
      'filling the disk',
      'output-limit',
      'static char block[1 << 20]; FILE *file = fopen("big", "w"); for (int i = 0; i < 100; i++) fwrite(block, sizeof block, 1, file);',
    ],
    ['an early exit(0)', 'crash', 'exit(0);'],
    ['an early _exit(0)', 'crash', '_exit(0);'],
    ['killing its own process group', 'crash', 'kill(0, SIGKILL);'],
  ])('%s ends as %s', async (_, outcome, statements) => {
    const report = await hostile(
      twiceAfter(`if (value < 1000) { ${statements} }`),
      outcome === 'time-limit' ? 'brief' : 'patient',
    );
    expect(outcomes(report)).toEqual([outcome, 'passed']);
    expect(report.score).toBe(0.25);
  });

  test('time spent asleep is not CPU time', async () => {
    expect((await hostile(twiceAfter('if (value < 1000) usleep(900000);'), 'brief')).verdict).toBe(
      'passed',
    );
  });

  test('a burst of forks is cut short, and no process outlives its case', async () => {
    const burst = `int started = 0; pid_t child = 1;
        while (started < 200 && (child = fork()) > 0) started++;
        if (child == 0) { setsid(); for (;;) pause(); }
        printf("%d", started);`;
    const countOthers = `int others = 0; for (int id = 2; id < 2000; id++) others += id != getpid() && kill(id, 0) == 0;
        if (others != 2) return -1;`;
    const report = await hostile(
      twiceAfter(`${countOthers} if (value < 1000) { ${burst} }`),
      'defaultLimits',
    );
    expect(outcomes(report)).toEqual(['passed', 'passed']);
    expect(Number(report.cases[0]?.stdout)).toBeGreaterThan(JAIL_LIMITS.processes - 10);
    expect(Number(report.cases[0]?.stdout)).toBeLessThan(JAIL_LIMITS.processes);
  });

  test.each([
    ['stops', 19],
    ['kills', 9],
  ])(
    'a case that %s the other lane, with no library call, harms only itself',
    async (_, signal) => {
      const call = `long result; __asm__ volatile("syscall" : "=a"(result) : "a"(62), "D"(-1), "S"(${signal}) : "rcx", "r11");`;
      const report = await hostile(twiceAfter(`if (value < 1000) { ${call} }`), 'brief');
      expect(outcomes(report)).toEqual(['passed', 'passed']);
    },
  );

  test('no file, folder or segment outlives its case', async () => {
    const statements = `if (access("/tmp/deep", F_OK) == 0 || access("/dev/shm/note", F_OK) == 0) return -1;
        if (shmget(99, 8, IPC_CREAT | IPC_EXCL) < 0) return -2;
        close(creat("/dev/shm/note", 0)); unlink(".program.so");
        for (int i = 0; i < 500; i++) { mkdir("deep", 0700); chdir("deep"); chmod("..", 0); }`;
    const report = await hostile(twiceAfter(statements, '#include <sys/stat.h>'));
    expect(outcomes(report)).toEqual(['leak', 'leak']);
    expect(report.diagnoses).toMatchObject([{ kind: 'segment-leak' }]);
  });

  test.each([
    ['includes an endless file', '#include "/dev/zero"'],
    [
      'expands without end',
      Array.from({ length: 40 }, (_, n) => `#define M${n + 1} M${n} M${n}`).join('\n') +
        '\n#define M0\nM40',
    ],
    ['assembles a huge object', '__asm__(".data\\n.fill 500000000, 1, 1");'],
  ])('a compile that %s is stopped', async (_, code) => {
    const report = await hostile(twiceAfter('', code));
    expect(report).toMatchObject({
      verdict: 'compile-error',
      score: 0,
      diagnoses: [{ kind: 'compile-limit' }],
    });
  });
});
