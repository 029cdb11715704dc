import { readFileSync, readlinkSync } from 'node:fs';
import { hostname } from 'node:os';
import type Docker from 'dockerode';

const JAIL_LABEL = 'pointerlab.jail';
const HOST_LABEL = 'pointerlab.owner.host';
const PID_LABEL = 'pointerlab.owner.pid';

/** A jail starts within moments of being created, and is removed as soon as it stops. */
const STALLED_AFTER_SECONDS = 300;

/** Names the set of processes that this one can see, so that a process id means something. */
function processSpace(): string {
  try {
    const boot = readFileSync('/proc/sys/kernel/random/boot_id', 'utf8').trim();
    return `${boot} ${readlinkSync('/proc/self/ns/pid')}`;
  } catch {
    return hostname();
  }
}

function isAlive(pid: number): boolean {
  try {
    process.kill(pid, 0);
    return true;
  } catch (error) {
    return !(error instanceof Error && 'code' in error && error.code === 'ESRCH');
  }
}

export function jailLabels(ownerPid: number): Record<string, string> {
  return { [JAIL_LABEL]: 'true', [HOST_LABEL]: processSpace(), [PID_LABEL]: String(ownerPid) };
}

// A running jail whose owner is elsewhere is left alone. It ends by itself when its stdin closes.
function isOrphan({ Labels, State, Created }: Docker.ContainerInfo): boolean {
  if (Labels[HOST_LABEL] === processSpace() && !isAlive(Number(Labels[PID_LABEL]))) {
    return true;
  }
  return State !== 'running' && Date.now() / 1000 - Created > STALLED_AFTER_SECONDS;
}

export async function removeContainer(container: Docker.Container): Promise<void> {
  try {
    await container.remove({ force: true });
  } catch (error) {
    const status = error instanceof Error && 'statusCode' in error ? error.statusCode : null;
    const goneOrGoing = status === 404 || status === 409;
    if (!goneOrGoing) {
      throw error;
    }
  }
}

export async function removeOrphans(docker: Docker): Promise<number> {
  const jails = await docker.listContainers({ all: true, filters: { label: [JAIL_LABEL] } });
  const orphans = jails.filter(isOrphan);
  await Promise.all(orphans.map(({ Id }) => removeContainer(docker.getContainer(Id))));
  return orphans.length;
}
