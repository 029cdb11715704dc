import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import {
  contentHash,
  fillOnce,
  jailSources,
  packagePath,
  userCacheFolder,
} from '../package-files.ts';
import type { Progress } from './engine.ts';

const run = promisify(execFile);
const SYSTEM_PATH = { PATH: '/usr/bin:/bin', LC_ALL: 'C' };

/** A file that shows each Debian package to be present. */
const PACKAGE_FILES = {
  bubblewrap: '/usr/bin/bwrap',
  gcc: '/usr/bin/gcc',
  'libc6-dev': '/usr/include/stdio.h',
  valgrind: '/usr/bin/valgrind',
};

/** The Debian packages that the local engine needs and this host lacks. */
export function missingPackages(): string[] {
  return Object.entries(PACKAGE_FILES)
    .filter(([, file]) => !existsSync(file))
    .map(([name]) => name);
}

/** The same for traces. Grading works without them. */
export function missingTracePackages(): string[] {
  return existsSync('/usr/bin/gdb') ? [] : ['gdb'];
}

async function output(command: string, ...args: string[]): Promise<string> {
  const { stdout } = await run(command, args, { env: SYSTEM_PATH });
  return stdout.trim();
}

export interface LocalToolchain {
  /** The folder that supervisor/build.sh filled. */
  built: string;
  /** Such as x86_64-linux-gnu. */
  multiarch: string;
}

/** Builds the supervisor with the host's toolchain, once for each version of either. */
export async function ensureLocalToolchain(progress: Progress): Promise<LocalToolchain> {
  const [multiarch, ...versions] = await Promise.all([
    output('gcc', '-print-multiarch'),
    output('gcc', '--version'),
    output('valgrind', '--version'),
    output('ldd', '--version'),
  ]);
  const hash = contentHash([...jailSources(), ['toolchain', versions.join('\n')]]);
  const built = join(userCacheFolder(), `supervisor-${hash.slice(0, 16)}`);
  await fillOnce(built, async (scratch) => {
    progress(`Building the supervisor in ${built}`);
    await output('sh', packagePath('sandbox/supervisor/build.sh'), scratch);
  });
  return { built, multiarch };
}
