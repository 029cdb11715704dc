// Real programs, each of which shows one thing about a sandbox.
import { loneSource } from '../../common/files.ts';
import { runProgram } from '../../grader/grading/grade.ts';
import type { Report } from '../../grader/grading/report.ts';
import { JAIL_LIMITS } from '../../sandbox/engines/engine.ts';
import type { Pool } from '../../sandbox/run/pool.ts';

export interface Probe {
  claim: string;
  /** The body of main. */
  code: string;
  cpuSeconds?: number;
  holds(report: Report): boolean;
}

const HEADERS = ['stdio', 'stdlib', 'string', 'unistd']
  .map((name) => `#include <${name}.h>\n`)
  .join('');

const prints = (text: string) => (report: Report) =>
  report.verdict === 'passed' && report.cases[0]?.stdout === text;
const endsIn = (outcome: string) => (report: Report) => report.cases[0]?.outcome === outcome;
const caughtBy = (tool: string) => (report: Report) =>
  report.diagnoses.some(({ evidence }) => evidence.some((one) => one.tool === tool));

export const PROBES: Probe[] = [
  {
    claim: 'a correct program compiles and passes',
    code: 'printf("%d", 6 * 7);',
    holds: prints('42'),
  },
  {
    claim: 'AddressSanitizer catches an overrun',
    code: 'int values[2]; int *cursor = values; cursor[2] = 1;',
    holds: caughtBy('asan'),
  },
  {
    claim: 'valgrind catches an uninitialised read',
    code: 'int *value = malloc(sizeof *value); if (*value > 0) puts("positive"); free(value);',
    holds: caughtBy('valgrind'),
  },
  {
    claim: 'CPU time is limited',
    code: 'for (;;) {}',
    cpuSeconds: 0.5,
    holds: endsIn('time-limit'),
  },
  {
    claim: 'memory is limited',
    code: 'for (int i = 0; i < 900; i++) memset(malloc(1 << 20), 1, 1 << 20);',
    holds: endsIn('memory-limit'),
  },
  {
    claim: 'disk space is limited',
    code: 'static char block[1 << 20]; FILE *file = fopen("big", "w"); for (int i = 0; i < 100; i++) fwrite(block, sizeof block, 1, file);',
    holds: endsIn('output-limit'),
  },
  {
    claim: 'the number of processes is limited',
    code: `int started = 0; pid_t child = 1;
      while (started < ${2 * JAIL_LIMITS.processes} && (child = fork()) > 0) started++;
      if (child == 0) pause();
      printf("%s", started < ${JAIL_LIMITS.processes} ? "limited" : "unlimited");`,
    holds: prints('limited'),
  },
  {
    claim: 'there is no route to a network',
    code: `FILE *routes = fopen("/proc/net/route", "r"); char line[256]; int count = 0;
      while (routes != NULL && fgets(line, sizeof line, routes)) count += strncmp(line, "Iface", 5) != 0;
      printf("%d", count);`,
    holds: prints('0'),
  },
  {
    claim: 'the toolchain is read-only',
    code: 'printf("%s", access("/usr/include", W_OK) == 0 ? "writable" : "read-only");',
    holds: prints('read-only'),
  },
];

export function runProbe(pool: Pool, { code, cpuSeconds = 10 }: Probe): Promise<Report> {
  // Time to spare, so that only the limit in question is reached.
  const limits = { cpuSeconds, memoryMiB: 128, outputKiB: 64 };
  const source = Buffer.from(`${HEADERS}int main(void) { ${code} }`);
  return runProgram(pool, loneSource(source), { limits });
}
