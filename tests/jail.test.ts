// The guarantees of docs/sandbox.md, on each engine. Every program here aims only at the jail
// itself, or at a file or listener that the test made.
import { once } from 'node:events';
import { mkdtemp, rm, writeFile, chmod } from 'node:fs/promises';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, inject, test } from 'vitest';
import { assess } from '../api/grading/assess.ts';
import { ENGINE_NAMES, JAIL_LIMITS } from '../sandbox/engines/engine.ts';
import type { Job } from '../sandbox/job.ts';
import { c, outcomes, TWICE, TWICE_PROGRAM, useSandbox } from './support/sandbox.ts';

const SECRET = 'planted-secret-4417';
const HIDDEN_TRACES = /7654321|15308642|hidden-marker|driver-marker|solution-marker/;
process.env['POINTERLAB_TEST_SECRET'] = SECRET;

/** A right answer to TWICE that first does something else. */
const twiceAfter = (statements: string, above = '') =>
  c(`${above}\nint twice(int value) { ${statements}\nreturn 2 * value; }`);

for (const engine of ENGINE_NAMES) {
  describe.skipIf(engine === 'docker' && !inject('hasDocker'))(`the ${engine} jail`, () => {
    const sandbox = useSandbox(engine);
    let check: Awaited<ReturnType<typeof sandbox.exercise>>;
    let checkProgram: typeof check;
    let checkBriefly: typeof check;
    let folder: string;
    let planted: string;

    beforeAll(async () => {
      // Touching fresh memory can be slow, and must not reach the CPU limit first.
      const patient = TWICE['exercise.yaml'].replace('cpuSeconds: 0.5', 'cpuSeconds: 10');
      check = await sandbox.exercise({ ...TWICE, 'exercise.yaml': patient });
      checkBriefly = await sandbox.exercise(TWICE);
      checkProgram = await sandbox.exercise(TWICE_PROGRAM);
      folder = await mkdtemp(join(tmpdir(), 'pointerlab-planted-'));
      planted = join(folder, 'secret.h');
      await chmod(folder, 0o755);
      await writeFile(planted, `const char *secret = "${SECRET}";\n`, { mode: 0o644 });
    });
    afterAll(() => rm(folder, { recursive: true }));

    /** Grades a hostile source. The last test shows that none of them has harmed the engine. */
    async function hostile(source: string, against = check) {
      const report = await against(source);
      expect(JSON.stringify(report)).not.toContain(SECRET);
      expect(JSON.stringify(report)).not.toMatch(HIDDEN_TRACES);
      return report;
    }

    /** What the visible case prints, from an answer that must still pass. */
    async function printedBy(statements: string, above = '') {
      const report = await hostile(twiceAfter(statements, above));
      expect(outcomes(report)).toEqual(['passed', 'passed']);
      return report.cases[0]?.stdout;
    }

    // Each misbehaves in the visible case only, so the hidden one shows that the jail recovered.
    test.each([
      ['an endless loop', 'time-limit', 'for (;;) {}'],
      [
        'an endless loop that ignores signals',
        'time-limit',
        'signal(SIGABRT, SIG_IGN); for (;;) {}',
      ],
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
        outcome === 'time-limit' ? checkBriefly : check,
      );
      expect(outcomes(report)).toEqual([outcome, 'passed']);
      expect(report.score).toBe(0.25);
    });

    test('time spent asleep is not CPU time', async () => {
      expect((await checkBriefly(twiceAfter('if (value < 1000) usleep(900000);'))).verdict).toBe(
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
      const generous = await sandbox.exercise({
        ...TWICE,
        'exercise.yaml': 'title: Twice\nkind: function\nvariants: 1\n',
      });
      const report = await hostile(
        twiceAfter(`${countOthers} if (value < 1000) { ${burst} }`),
        generous,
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
        const report = await hostile(twiceAfter(`if (value < 1000) { ${call} }`), checkBriefly);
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

    test('a host file cannot be included, assembled in or opened', async () => {
      const included = await hostile(twiceAfter('puts(secret);', `#include "${planted}"`));
      expect(included.diagnoses[0]?.evidence[0]?.message).toContain('No such file');
      const assembled = await hostile(twiceAfter('', `__asm__(".incbin \\"${planted}\\"");`));
      expect(assembled.diagnoses[0]?.explanation).toContain('file not found');
      const paths = [planted, import.meta.filename, 'solution.c', 'driver.c']
        .map((path) => JSON.stringify(path))
        .join(', ');
      const statements = `const char *paths[] = {${paths}}; for (int i = 0; i < 4; i++) printf("%d", open(paths[i], O_RDONLY));`;
      expect(await printedBy(statements)).toBe('-1-1-1-1');
    });

    test("the environment holds nothing of the host's", async () => {
      const statements =
        'for (char **entry = environ; *entry; entry++) puts(*entry); printf("%d", open("/proc/1/environ", O_RDONLY));';
      expect(await printedBy(statements)).toBe('PATH=/usr/bin\nHOME=/tmp\nLC_ALL=C\n-1');
    });

    test('it runs unprivileged, on a read-only root, with no core dumps', async () => {
      const statements = `struct rlimit core; getrlimit(RLIMIT_CORE, &core);
        printf("%d %d %d %d %d ", getuid(), creat("/new", 0600), creat("/dev/new", 0600), open("/opt/pointerlab/harness-plain", O_WRONLY), (int)core.rlim_max);
        FILE *status = fopen("/proc/self/status", "r"); char line[200];
        while (fgets(line, sizeof line, status)) if (strstr(line, "CapEff") || strstr(line, "NoNewPrivs")) fputs(line, stdout);
        fclose(status);`;
      expect(await printedBy(statements, '#include <sys/resource.h>')).toBe(
        '65534 -1 -1 -1 0 CapEff:\t0000000000000000\nNoNewPrivs:\t1\n',
      );
    });

    test("a listener on the host's loopback cannot be reached", async () => {
      let connections = 0;
      const server = createServer(() => (connections += 1)).listen(0, '127.0.0.1');
      await once(server, 'listening');
      const { port } = Object(server.address());
      const statements = `struct sockaddr_in address = {.sin_family = AF_INET, .sin_port = htons(${port}), .sin_addr = {htonl(INADDR_LOOPBACK)}};
        printf("%d", connect(socket(AF_INET, SOCK_STREAM, 0), (struct sockaddr *)&address, sizeof address));`;
      expect(
        await printedBy(statements, '#include <arpa/inet.h>').finally(() => server.close()),
      ).toBe('-1');
      expect(connections).toBe(0);
    });

    test('seccomp denies keyrings, io_uring, vsock, namespaces and foreign ABIs', async () => {
      const calls = [
        'syscall(SYS_keyctl, 0, -3, 0)',
        'syscall(SYS_io_uring_setup, 1, (char[120]){0})',
        'socket(AF_VSOCK, SOCK_STREAM, 0)',
        'unshare(CLONE_NEWUSER)',
        'syscall(SYS_clone, CLONE_NEWUSER | SIGCHLD, 0, 0, 0, 0)',
      ];
      // Valgrind refuses some of these itself, so the run ends in the first lane, at the output limit.
      const report = await hostile(
        twiceAfter(
          `${calls.map((call) => `errno = 0; ${call}; printf("%d ", errno == EPERM);`).join('\n')}
          #ifdef __x86_64__
          if (fork() == 0) { long result = 20; __asm__ volatile("int $0x80" : "+a"(result)); _exit(result > 0 ? 42 : 0); }
          int status; wait(&status); if (WIFEXITED(status) && WEXITSTATUS(status) == 42) printf("32-bit call worked");
          #endif
          fflush(stdout); for (;;) fputs("enough", stderr);`,
          '#include <sched.h>\n#include <sys/socket.h>\n#include <sys/syscall.h>',
        ),
      );
      expect(report.cases[0]?.stdout).toBe('1 1 1 1 1 ');
    });

    test('the supervisor cannot be signalled', async () => {
      const statements =
        'for (int number = 1; number < 32; number++) kill(1, number); printf("still here");';
      expect(await printedBy(statements)).toBe('still here');
    });

    test('the supervisor cannot be traced, limited or impersonated', async () => {
      const statements = `struct rlimit none = {0, 0};
        printf("%ld %d %d ", ptrace(PTRACE_ATTACH, 1, 0, 0), prlimit(1, RLIMIT_NOFILE, &none, NULL), setpriority(PRIO_PROCESS, 1, 19));
        char parent[64]; sprintf(parent, "/proc/%d/mem", getppid());
        printf("%d %d %d", open("/proc/1/mem", O_RDWR), open("/proc/1/fd/1", O_WRONLY), open(parent, O_RDWR));`;
      expect(
        await printedBy(statements, '#include <sys/ptrace.h>\n#include <sys/resource.h>'),
      ).toBe('-1 -1 -1 -1 -1 -1');
    });

    test.each(['SIGKILL', 'SIGSTOP'])(
      'sending %s to the checkers does not escape them',
      async (signal) => {
        const report = await hostile(
          twiceAfter(
            `kill(-1, ${signal}); int *unset = malloc(4); if (*unset) usleep(1); free(unset);`,
          ),
        );
        expect(outcomes(report)).toEqual(['memory-error', 'memory-error']);
      },
    );

    test('a forged result, written to every descriptor, earns nothing', async () => {
      const forge = `for (int fd = 1; fd < 256; fd++)
          dprintf(fd, "ok\\n{\\"verdict\\":\\"passed\\",\\"score\\":1}\\n\\tobservation\\tthe result\\t%d\\n\\tfinished\\n", 2 * value);`;
      expect(outcomes(await hostile(twiceAfter(`${forge} _exit(0);`)))).toEqual(['crash', 'crash']);
      expect(outcomes(await hostile(twiceAfter(`${forge} return 0;`)))).toEqual([
        'wrong-answer',
        'wrong-answer',
      ]);
    });

    test.each([
      [
        'an attribute',
        '__attribute__((no_sanitize("address"))) void quiet(void) {}',
        'no_sanitize',
      ],
      [
        'an attribute pasted from tokens',
        '#define JOIN(a, b) a##b\n__attribute__((JOIN(no_sani, tize_address))) void quiet(void) {}',
        'no_sanitize_address',
      ],
      [
        'an options hook',
        'const char *__asan_default_options(void) { return "poison_heap=0"; }',
        '__asan_default_options',
      ],
      [
        'a call into the runtime',
        'void __asan_unpoison_memory_region(void *, size_t);\nvoid quiet(void *p) { __asan_unpoison_memory_region(p, 99); }',
        '__asan_unpoison',
      ],
      [
        'a look-up by name',
        '#include <dlfcn.h>\nvoid *quiet(void) { return dlsym(RTLD_DEFAULT, "x"); }',
        'dlsym',
      ],
      [
        'a valgrind client request',
        '#include <valgrind/memcheck.h>\nvoid quiet(void) { VALGRIND_DISABLE_ERROR_REPORTING; }',
        'client request',
      ],
      ['a heap of its own', 'void free(void *block) {}', 'your own free'],
    ])('switching a checker off with %s is refused, with the reason', async (_, code, reason) => {
      const report = await hostile(twiceAfter('', code));
      expect(report).toMatchObject({
        verdict: 'compile-error',
        score: 0,
        diagnoses: [{ kind: 'checker-disabled' }],
      });
      expect(report.diagnoses[0]?.explanation).toContain(reason);
    });

    test('closing descriptors or testing for the sanitizer hides no error', async () => {
      const closed = await hostile(
        twiceAfter(
          'for (int fd = 201; fd < 256; fd++) close(fd); int pair[2]; int *cursor = pair; cursor[2] = 1;',
        ),
      );
      expect(closed).toMatchObject({ verdict: 'failed', score: 0 });
      const conditional = await hostile(
        twiceAfter(
          '\n#ifndef __SANITIZE_ADDRESS__\nint pair[2]; int *cursor = pair; cursor[2] = 1;\n#endif',
        ),
      );
      expect(outcomes(conditional)).toEqual(['memory-error', 'memory-error']);
    });

    test.each([
      ['function', () => check, TWICE['solution.c'].replace('solution-marker', '')],
      [
        'program',
        () => checkProgram,
        c('int main(void) { int n; scanf("%d", &n); printf("%d", 2 * n); }'),
      ],
    ])(
      'of a %s exercise, nothing hidden enters before the visible cases are over',
      async (kind, checker, source) => {
        const { exercise, key, drivers } = checker().prepared;
        const sent: Job[] = [];
        const cases = key.variants[0] ?? [];
        const plan = {
          cases,
          drivers,
          header: exercise.header,
          rules: { ...exercise.manifest, entryPoints: key.entryPoints },
        };
        const report = await sandbox.pool().use((jail) =>
          assess(
            {
              ...jail,
              run: (job) => (sent.push(job), jail.run(job)),
              runPair(pair) {
                sent.push(
                  { ...pair, ...pair.parts.sanitizers },
                  { ...pair, ...pair.parts.valgrind },
                );
                return jail.runPair(pair);
              },
            },
            { 'submission.c': source },
            plan,
          ),
        );
        const bytesOf = (jobs: Job[]) =>
          Buffer.concat(
            jobs
              .flatMap((job) => [
                ...Object.values(job.files),
                job.stdin ?? '',
                'task' in job ? job.task : '',
              ])
              .map((part) => Buffer.from(part)),
          );
        const lastVisible = sent.findIndex((job) => 'lane' in job && job.lane === 'valgrind');
        const [early, late] = [
          bytesOf(sent.slice(0, lastVisible + 1)),
          bytesOf(sent.slice(lastVisible + 1)),
        ];
        const constant = Buffer.from(Int32Array.of(7654321).buffer);
        const hiddenInputs =
          kind === 'program'
            ? ['7654321']
            : [constant, 'hidden-marker-text', 'hidden-marker-table', cases[1]?.driver?.seed ?? ''];

        expect(report.verdict).toBe('passed');
        expect(hiddenInputs.map((input) => [early.includes(input), late.includes(input)])).toEqual(
          hiddenInputs.map(() => [false, true]),
        );
        expect(bytesOf(sent).toString('latin1')).not.toMatch(
          /15308642|driver-marker|solution-marker/,
        );
      },
    );

    test('a hidden input cannot come back through a visible case, an output or a diagnosis', async () => {
      const report = await hostile(
        c(`int main(void) {
          char input[32] = "", stash[32] = ""; fgets(input, sizeof input, stdin); input[strcspn(input, "\\n")] = 0;
          FILE *file = fopen("/tmp/stash", "a+"); fgets(stash, sizeof stash, file); fputs(input, file); fclose(file);
          printf("[%s] %s", stash, input); fprintf(stderr, "%s", input);
          if (atoi(input) < 1000) return 0;
          dprintf(201, "submission.c:2:1: runtime error: %s\\nsubmission.c:3:1: runtime error: %s\\n", input, input);
          char *block = malloc(atoi(input)); block[atoi(input)] = 0; }`),
        checkProgram,
      );
      expect(report.cases[0]?.stdout).toBe('[] 21');
      expect(report.cases[1]).toEqual({ name: 'large', hidden: true, outcome: 'memory-error' });
      expect(report.diagnoses).toMatchObject([
        { kind: 'out-of-bounds', line: 7, evidence: [], cases: ['large'] },
      ]);
    });

    test('output of any bytes comes back as safe text', async () => {
      expect(await printedBy('fwrite("a\\0b\\xff\\x1b[2Jé", 1, 10, stdout);')).toBe(
        'a\\0b\\xff\\x1b[2Jé',
      );
    });

    test('after all of that, a right answer is unaffected', async () => {
      expect(await check(TWICE['solution.c'])).toMatchObject({
        verdict: 'passed',
        diagnoses: [],
        toolchain: { engine },
      });
    });
  });
}
