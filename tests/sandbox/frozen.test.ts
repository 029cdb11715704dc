// Valgrind as Docker's jails start it: from a saved process.
import { describe, expect, inject, test } from 'vitest';
import { buildWith } from '../../sandbox/build.ts';
import { withStdin } from '../../sandbox/invocation.ts';
import { runTool } from '../../sandbox/run/build-tools.ts';
import { compileStudent, link } from '../../sandbox/run/build.ts';
import { runLane } from '../../sandbox/run/lane-run.ts';
import { c, useSandbox } from '../support/sandbox.ts';

describe.skipIf(!inject('hasDocker') || process.arch !== 'x64')('a thawed valgrind', () => {
  const sandbox = useSandbox('docker');

  function run(harness: 'valgrind' | 'origins', body: string) {
    const locate = (file: string, line: number) =>
      file.endsWith('submission.c') ? { file, line } : undefined;
    return sandbox.pool().use(async (jail) => {
      const sources = { 'submission.c': c(`int main(void) {\n${body}\n}`) };
      const library = await link(jail, [await compileStudent(jail, sources, buildWith())], locate);
      const limits = { cpuSeconds: 5, memoryMiB: 256, outputKiB: 64 };
      const task = { action: 'main' } as const;
      const execution = { library, task, invocation: withStdin(), limits, locate, isStrict: true };
      return runLane(jail, harness, execution);
    });
  }

  const NAME = `char name[32] = ""; int file = open("/proc/self/comm", O_RDONLY);
    read(file, name, 31); close(file); printf("%s", name);`.replace('\n', '');

  test('is what runs a case, and its warm-up has left nothing behind', async () => {
    const body = `${NAME} printf("%d %d", open("/dev/null", 0), rand()); close(3);`;
    expect(await run('valgrind', body)).toMatchObject({
      stdout: 'memcheck-thawed\n3 1804289383',
      findings: [],
    });
  });

  test('tracks origins too', async () => {
    const { stdout, findings } = await run(
      'origins',
      `${NAME}\nint *block = malloc(4);\nif (*block) puts("set");\nfree(block);`,
    );
    expect(stdout).toContain('memcheck-thawed');
    expect(findings).toMatchObject([{ place: { line: 4 }, origin: { line: 3 } }]);
  });

  test('cannot be changed for the next jail', async () => {
    const body = 'printf("%d", open("/opt/pointerlab/valgrind.image", O_WRONLY));';
    expect((await run('valgrind', body)).stdout).toBe('-1');
  });

  test('gives way to the ordinary command when the image is for another processor', async () => {
    const command = ['/opt/pointerlab/thaw', 'other.image', '/bin/echo', 'ordinary'];
    const files = { 'other.image': Buffer.alloc(100_000) };
    const { stdout } = await sandbox.pool().use((jail) => runTool(jail, command, files));
    expect(stdout.toString()).toBe('ordinary\n');
  });
});
