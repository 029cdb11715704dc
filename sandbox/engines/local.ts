import { spawn } from 'node:child_process';
import {
  closeSync,
  existsSync,
  lstatSync,
  openSync,
  readdirSync,
  readlinkSync,
  realpathSync,
} from 'node:fs';
import { release } from 'node:os';
import { join } from 'node:path';
import { readFolder } from '../package-files.ts';
import { JAIL_LIMITS, JAIL_USER, type Engine, type Jail, type Progress } from './engine.ts';
import { ensureLocalToolchain, missingPackages } from './local-toolchain.ts';

const FIRST_EXTRA_DESCRIPTOR = 3;

const ISOLATION = [
  ['--unshare-user', '--unshare-ipc', '--unshare-pid', '--unshare-net', '--unshare-uts'],
  ['--unshare-cgroup-try', '--as-pid-1', '--die-with-parent', '--new-session'],
  ['--uid', String(JAIL_USER), '--gid', String(JAIL_USER), '--cap-drop', 'ALL'],
  ['--hostname', 'pointerlab', '--proc', '/proc', '--dev', '/dev'],
  ['--size', String(JAIL_LIMITS.diskBytes), '--tmpfs', '/tmp'],
  ['--size', String(JAIL_LIMITS.diskBytes), '--tmpfs', '/dev/shm'],
].flat();

// Not all of /usr: Pointerlab itself, solutions included, may be installed there.
function toolchainMounts(multiarch: string): string[] {
  const folders = [
    '/usr/include',
    '/usr/lib64',
    '/usr/lib/gcc',
    '/usr/libexec/gcc',
    '/usr/libexec/valgrind',
    `/usr/lib/${multiarch}`,
    '/usr/lib/ld-linux-aarch64.so.1',
  ];
  const mounts = folders.flatMap((folder) => ['--ro-bind-try', folder, folder]);
  for (const tool of ['gcc', 'as', 'ld', 'objdump', 'addr2line', 'valgrind']) {
    // Debian's valgrind command is a shell script in front of valgrind.bin.
    const program = [`/usr/bin/${tool}.bin`].find(existsSync) ?? `/usr/bin/${tool}`;
    mounts.push('--ro-bind', realpathSync(program), `/usr/bin/${tool}`);
  }
  // Only traces need gdb and its Python, so a host without them still grades.
  const pythons = readdirSync('/usr/lib').filter((name) => /^python3\.\d+$/.test(name));
  for (const path of ['bin/gdb', 'share/gdb', ...pythons.map((name) => `lib/${name}`)]) {
    mounts.push('--ro-bind-try', `/usr/${path}`, `/usr/${path}`);
  }
  for (const folder of ['/lib', '/lib64'].filter(existsSync)) {
    const libraries = folder === '/lib' ? join(folder, multiarch) : folder;
    mounts.push(
      ...(lstatSync(folder).isSymbolicLink()
        ? ['--symlink', readlinkSync(folder), folder]
        : ['--ro-bind', libraries, libraries]),
    );
  }
  return mounts;
}

function caveats(): string[] {
  const sentences = [
    'Memory is measured every 10 ms, not capped by the kernel, so a program can briefly exceed its limit.',
    'CPU time is limited, but not how many cores a program uses at once.',
  ];
  const [major = 0, minor = 0] = release().split('.').map(Number);
  if (major < 5 || (major === 5 && minor < 14)) {
    sentences.push(
      'Before Linux 5.14 the process limit counts all processes of the user, not those of one jail.',
    );
  }
  return sentences;
}

/**
 * Bubblewrap's child waits for a word from its parent before it asks to die with it. If the parent
 * is killed first, the child waits for ever. Until then it is still in the parent's process group.
 */
function endProcessGroup(leader: number | undefined): void {
  try {
    if (leader !== undefined) {
      process.kill(-leader, 'SIGKILL');
    }
  } catch {
    // The group is empty, as it nearly always is.
  }
}

// The built files go in as open descriptors, since the jail's user may not be able to reach them.
function startJail(options: string[], builtFiles: string[]): Jail {
  const descriptors = builtFiles.map((path) => openSync(path, 'r'));
  // Started by root, bubblewrap would be exempt from the process limit.
  const user = process.getuid?.() === 0 ? { uid: JAIL_USER, gid: JAIL_USER } : {};
  const child = spawn('/usr/bin/bwrap', options, {
    stdio: ['pipe', 'pipe', 'pipe', ...descriptors],
    env: {},
    cwd: '/',
    // Out of reach of Ctrl-C, so that a grade in progress can finish.
    detached: true,
    ...user,
  });
  descriptors.forEach((descriptor) => closeSync(descriptor));
  child.once('exit', () => endProcessGroup(child.pid));
  const ended = new Promise((resolve) => child.once('exit', resolve).once('error', resolve));
  const { stdin, stdout, stderr } = child;
  if (!stdin || !stdout || !stderr) {
    throw new Error('bubblewrap could not be started.');
  }
  return {
    stdin,
    stdout,
    stderr,
    async destroy() {
      stdin.destroy();
      child.kill('SIGKILL');
      await ended;
      stdout.destroy();
    },
  };
}

export async function openLocalEngine(progress: Progress): Promise<Engine> {
  if (process.platform !== 'linux') {
    throw new Error('The local sandbox needs Linux. Start Docker, and Pointerlab will use that.');
  }
  const missing = missingPackages();
  if (missing.length > 0) {
    throw new Error(`The local sandbox needs ${missing.join(', ')}. Run: pointerlab setup`);
  }

  const { built, multiarch } = await ensureLocalToolchain(progress);
  const names = [...readFolder(built).keys()];
  const copies = names.flatMap((name, index) => [
    '--perms',
    '0555',
    '--file',
    String(FIRST_EXTRA_DESCRIPTOR + index),
    name.startsWith('debug/') ? `/usr/lib/${name}` : `/opt/pointerlab/${name}`,
  ]);
  const options = [
    ISOLATION,
    toolchainMounts(multiarch),
    copies,
    ['--remount-ro', '/dev', '--remount-ro', '/'],
    ['/opt/pointerlab/supervisor', String(JAIL_LIMITS.processes)],
  ].flat();
  const builtFiles = names.map((name) => join(built, name));

  return {
    name: 'local',
    caveats: caveats(),
    start: async () => startJail(options, builtFiles),
    // --die-with-parent leaves none.
    removeOrphans: async () => 0,
  };
}
