// A program reaches nothing of the host's, nor the supervisor.
import { once } from 'node:events';
import { chmod, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { onEachEngine, SECRET, twiceAfter } from './hostile.ts';

/** Returns the path of a header that any user of the host may read. */
async function plantSecret() {
  const folder = await mkdtemp(join(tmpdir(), 'pointerlab-planted-'));
  onTestFinished(() => rm(folder, { recursive: true }));
  const path = join(folder, 'secret.h');
  await chmod(folder, 0o755);
  await writeFile(path, `const char *secret = "${SECRET}";\n`, { mode: 0o644 });
  return path;
}

onEachEngine(({ hostile, printedBy }) => {
  test('a host file cannot be included, assembled in or opened', async () => {
    const planted = await plantSecret();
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
    expect(await printedBy(statements, '#include <sys/ptrace.h>\n#include <sys/resource.h>')).toBe(
      '-1 -1 -1 -1 -1 -1',
    );
  });
});
