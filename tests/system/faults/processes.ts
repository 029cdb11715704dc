// Real Pointerlab processes, and what /proc says of their children.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { packagePath } from '../../../sandbox/package-files.ts';

export interface Running {
  pid: number;
  stdout(): string;
  log(): string;
  stop(signal: NodeJS.Signals): Promise<void>;
}

/** This only ends a scenario that hangs. */
const PATIENCE_MS = 150_000;

export async function until(what: string, isSo: () => unknown, everyMs = 100): Promise<void> {
  const giveUpAt = performance.now() + PATIENCE_MS;
  while (!(await isSo())) {
    if (performance.now() > giveUpAt) {
      throw new Error(`Gave up waiting until ${what}.`);
    }
    await sleep(everyMs);
  }
}

/** Returns when the command has printed that it is ready. */
export async function launch(
  args: string[],
  env: Record<string, string>,
  cleanup: AsyncDisposableStack,
): Promise<Running> {
  const child = spawn(process.execPath, [packagePath('bin/pointerlab.js'), ...args], {
    env: { ...process.env, NO_COLOR: '1', FORCE_COLOR: undefined, ...env },
  });
  let [stdout, log] = ['', ''];
  child.stdout.on('data', (chunk: Buffer) => (stdout += chunk.toString()));
  child.stderr.on('data', (chunk: Buffer) => (log += chunk.toString()));
  const ended = once(child, 'close');
  child.once('close', (code, signal) => {
    if (!child.killed) {
      console.error(`${args[0]} ended by itself, with ${code ?? signal}:\n${log.slice(-3000)}`);
    }
  });
  async function stop(signal: NodeJS.Signals): Promise<void> {
    child.kill(signal);
    await ended;
  }
  cleanup.defer(() => stop('SIGKILL'));
  await until(`${args[0]} starts`, () => stdout.includes('Sandbox') || child.exitCode !== null);
  if (child.pid === undefined || child.exitCode !== null) {
    throw new Error(`${args[0]} did not start: ${log}`);
  }
  return { pid: child.pid, stdout: () => stdout, log: () => log, stop };
}

/** Empty if the process has gone. */
export function aboutProcess(pid: number | string, file: string): string {
  try {
    return readFileSync(`/proc/${pid}/${file}`, 'utf8');
  } catch {
    return '';
  }
}

export interface Process {
  pid: number;
  parent: number;
  name: string;
}

export function liveProcesses(): Process[] {
  return readdirSync('/proc').flatMap((id) => {
    const [, name, parent] = /^\d+ \((.*)\) [^Z] (\d+)/.exec(aboutProcess(id, 'stat')) ?? [];
    return name === undefined ? [] : { pid: Number(id), parent: Number(parent), name };
  });
}

export function descendants(pid: number, all = liveProcesses()): Process[] {
  return all.flatMap((one) => (one.parent === pid ? [one, ...descendants(one.pid, all)] : []));
}

/** Returns false if it had already ended. */
export function kill(pid: number, signal: NodeJS.Signals): boolean {
  try {
    return process.kill(pid, signal);
  } catch {
    return false;
  }
}
