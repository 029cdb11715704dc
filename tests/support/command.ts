import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { packagePath } from '../../sandbox/package-files.ts';

/** A folder that holds these files until the test ends. */
export async function scratchFolder(files: Record<string, string | Buffer> = {}): Promise<string> {
  const folder = await mkdtemp(join(tmpdir(), 'pointerlab-scratch-'));
  onTestFinished(() => rm(folder, { recursive: true, force: true, maxRetries: 10 }));
  for (const [path, content] of Object.entries(files)) {
    await mkdir(dirname(join(folder, path)), { recursive: true });
    await writeFile(join(folder, path), content);
  }
  return folder;
}

interface Options {
  cwd?: string;
  env?: Record<string, string>;
}

/** Starts the built command as a real process, which is killed when the test ends. */
export function start(args: string[], { cwd, env }: Options = {}) {
  const unset = {
    DATABASE_URL: '',
    POINTERLAB_ADMIN_TOKEN: '',
    POINTERLAB_EXERCISES: '',
    POINTERLAB_URL: '',
  };
  const child = spawn(process.execPath, [packagePath('bin/pointerlab.js'), ...args], {
    cwd,
    env: {
      ...process.env,
      ...unset,
      FORCE_COLOR: undefined,
      NO_COLOR: undefined,
      POINTERLAB_SANDBOX: 'local',
      POINTERLAB_AUTO_PINPOINT: 'false',
      ...env,
    },
  });
  const output = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text));
  const ended = once(child, 'close').then(() => ({ ...output, status: child.exitCode }));
  const stop = (signal: NodeJS.Signals) => (child.kill(signal), ended);
  onTestFinished(async () => {
    const { stdout, stderr } = await stop('SIGKILL');
    // Another process is out of watch-tutor.ts's hearing.
    expect(stdout + stderr).not.toMatch(/TutorFailure|a rule of the tutor threw/);
  });

  async function waitFor(pattern: RegExp): Promise<string> {
    await expect.poll(() => pattern.test(output.stdout) || child.exitCode !== null).toBe(true);
    expect(output.stdout, output.stderr).toMatch(pattern);
    return pattern.exec(output.stdout)?.[1] ?? '';
  }
  return { pid: child.pid, output, ended, stop, waitFor };
}

export function pointerlab(args: string[], options: Options = {}) {
  return start(args, options).ended;
}
