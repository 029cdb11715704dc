import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, rename, rm } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { contentHash, packagePath, readFolder } from '../package-files.ts';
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
  const sources = packagePath('sandbox/supervisor');
  const hash = contentHash([...readFolder(sources), ['toolchain', versions.join('\n')]]);
  const cache = join(process.env['XDG_CACHE_HOME'] || join(homedir(), '.cache'), 'pointerlab');
  const built = join(cache, `supervisor-${hash.slice(0, 16)}`);
  if (existsSync(built)) {
    return { built, multiarch };
  }

  progress(`Building the supervisor in ${built}`);
  await mkdir(cache, { recursive: true });
  const scratch = await mkdtemp(join(cache, 'building-'));
  try {
    await output('sh', join(sources, 'build.sh'), scratch);
    await rename(scratch, built);
  } catch (error) {
    const builtByAnotherProcess = existsSync(built);
    if (!builtByAnotherProcess) {
      throw new Error('The supervisor could not be built.', { cause: error });
    }
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
  return { built, multiarch };
}
