// A program can neither forge its result nor escape the checkers.
import { expect, test } from 'vitest';
import { outcomes } from '../../support/sandbox.ts';
import { onEachEngine, twiceAfter } from './hostile.ts';

onEachEngine(({ hostile }) => {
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
    ['an attribute', '__attribute__((no_sanitize("address"))) void quiet(void) {}', 'no_sanitize'],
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
});
