import type { FileSet } from '../../common/files.ts';
import { ingredientsOf, type Build } from '../build.ts';
import { locateIn, type Finding } from '../finding.ts';
import type { Supervisor } from '../protocol/supervisor.ts';
import { compileCommand, parseGcc } from '../toolchain/gcc.ts';

const LIMITS = {
  cpuMs: 1000,
  asleepMs: 1000,
  wallMs: 30_000,
  memoryBytes: 256 * 1024 * 1024,
  outputBytes: 1024 * 1024,
};

/**
 * What gcc's analyser suspects. It raises false alarms and can take very long, so it is a job of
 * its own that may come to nothing, and its findings only ever back up a fault that a checker saw.
 */
export async function analyse(
  jail: Supervisor,
  sources: FileSet,
  build: Build,
): Promise<Finding[]> {
  const names = Object.keys(sources).filter((name) => name.endsWith('.c'));
  const { files, flags } = ingredientsOf(build);
  const command = compileCommand(jail.toolchain.gcc, 'valgrind', [
    ...flags,
    '-fanalyzer',
    // Half its time would go on leaks and files, of which nothing that it says is used.
    '-fanalyzer-checker=malloc',
    '-Wno-analyzer-malloc-leak',
    '-fdiagnostics-path-format=none',
    '-S',
    ...names,
  ]);
  const { stderr } = await jail.run({ command, files: { ...sources, ...files }, limits: LIMITS });
  return parseGcc(stderr.toString(), locateIn(sources))
    .filter(({ option }) => option?.startsWith('-Wanalyzer'))
    .map((finding) => ({
      ...finding,
      tool: 'analyser',
      message: finding.message.replace(/ \[CWE-\d+\]/, ''),
    }));
}
