// What to do about a sandbox that does not work.
import { existsSync, readFileSync } from 'node:fs';
import type { Engine, EngineName } from '../../sandbox/engines/engine.ts';
import { missingPackages } from '../../sandbox/engines/local-toolchain.ts';
import { connect } from '../../sandbox/protocol/supervisor.ts';
import { installCommand } from './apt.ts';
import { explain } from './terminal.ts';

const PROFILE = 'abi <abi/4.0>, profile bwrap /usr/bin/bwrap flags=(unconfined) { userns, }';

function allowBySysctl(setting: string): string {
  return `echo ${setting} | sudo tee /etc/sysctl.d/60-user-namespaces.conf && sudo sysctl --system`;
}

/** Bubblewrap needs user namespaces. These are the kernel settings that forbid them. */
const OBSTACLES = [
  {
    setting: 'user/max_user_namespaces',
    forbids: '0',
    cause: 'This host allows no user namespaces',
    command: allowBySysctl('user.max_user_namespaces=15000'),
  },
  {
    setting: 'kernel/unprivileged_userns_clone',
    forbids: '0',
    cause: 'This host allows user namespaces only to root',
    command: allowBySysctl('kernel.unprivileged_userns_clone=1'),
  },
  {
    setting: 'kernel/apparmor_restrict_unprivileged_userns',
    forbids: '1',
    cause: 'AppArmor keeps bubblewrap from using user namespaces',
    command: `echo '${PROFILE}' | sudo tee /etc/apparmor.d/bwrap && sudo apparmor_parser -r /etc/apparmor.d/bwrap`,
  },
];

function readSysctl(setting: string): string | undefined {
  const path = `/proc/sys/${setting}`;
  return existsSync(path) ? readFileSync(path, 'utf8').trim() : undefined;
}

/** Any command is on a line of its own, to be pasted. */
export function remedyFor(engine: EngineName, sysctl = readSysctl): string {
  if (engine === 'docker') {
    return (
      'Install and start Docker, so that `docker info` works for this user. Then run ' +
      '`pointerlab setup`. A limit that does not hold needs its cgroup controller enabled.'
    );
  }
  if (process.platform !== 'linux') {
    return 'Use Docker, such as Docker Desktop or Colima.';
  }
  const missing = missingPackages();
  if (missing.length > 0) {
    return `Run:\n  ${installCommand(missing)}`;
  }
  const obstacle = OBSTACLES.find(({ setting, forbids }) => sysctl(setting) === forbids);
  return obstacle
    ? `${obstacle.cause}. Start Docker, or run:\n  ${obstacle.command}`
    : 'It needs bubblewrap 0.8, gcc 11 or later, and user namespaces for ordinary users. ' +
        'Inside a container, use Docker instead.';
}

/** A sandbox that has never worked is a mistake in the set-up, and not an outage to wait out. */
export async function requireStarts(engine: Engine): Promise<void> {
  const jail = await connect(engine).catch((error: unknown) => {
    throw new Error(
      `The ${engine.name} sandbox does not start. ${explain(error)}\n${remedyFor(engine.name)}`,
    );
  });
  await jail.destroy();
}
