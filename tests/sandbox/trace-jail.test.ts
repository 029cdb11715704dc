// What docs/operators/sandbox.md says of traces, on each engine. The program aims only at its own jail.
import { describe, expect, inject, test } from 'vitest';
import { loneSource } from '../../common/files.ts';
import { traceProgram } from '../../grader/grading/trace.ts';
import { ENGINE_NAMES } from '../../sandbox/engines/engine.ts';
import { withStdin } from '../../sandbox/invocation.ts';
import { useSandbox } from '../support/sandbox.ts';
import { contents, keyStep, withHeaders } from '../support/trace.ts';

const PROGRAM = withHeaders(`bool can_open(const char *entry) {
    char path[64];
    sprintf(path, "/proc/%d/%s", getppid(), entry);
    return open(path, O_WRONLY) >= 0;
  }
  int main(void) {
    bool reaches_gdb = can_open("mem") || can_open("fd/1");
    bool is_denied = ptrace(PTRACE_PEEKDATA, getpid(), 0, 0) == -1 && errno == EPERM;
    int *pair = calloc(2, sizeof *pair);
    scanf("%d", pair + 1);
    return pair[2];
  }`);

for (const engine of ENGINE_NAMES) {
  describe.skipIf(engine === 'docker' && !inject('hasDocker'))(`the ${engine} jail`, () => {
    const sandbox = useSandbox(engine);

    test('traces a program that has no ptrace and cannot reach gdb', async () => {
      const traced = await traceProgram(sandbox.pool(), loneSource(PROGRAM), {
        invocation: withStdin('7\n'),
      });
      expect(contents(keyStep(traced))).toEqual({
        reaches_gdb: '_Bool = false',
        is_denied: '_Bool = true',
        pair: 'int * = valid heap@19+0',
        'heap@19': 'int [2] = {0, 7}',
      });
      expect(keyStep(traced).fault).toMatchObject({ access: 'read', target: { offset: 8 } });
    });
  });
}
