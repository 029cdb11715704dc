import { dockerProblem } from './docker-client.ts';
import { openDockerEngine, type DockerSettings } from './docker.ts';
import type { Engine, EngineName, Progress } from './engine.ts';
import { openLocalEngine } from './local.ts';

export interface SandboxSettings extends DockerSettings {
  engine: EngineName | 'auto';
}

export function passingOver(problem: string): string {
  return `Using the local sandbox, because no Docker engine answers (${problem}).`;
}

/**
 * Opens the engine that the settings ask for, and builds what it lacks. `auto` means Docker
 * whenever it answers. A Docker that answers and then fails is an error, not a reason to
 * slip into weaker confinement.
 */
export async function openEngine(settings: SandboxSettings, progress: Progress): Promise<Engine> {
  if (settings.engine === 'local') {
    return openLocalEngine(progress);
  }
  const problem = await dockerProblem();
  if (problem === null) {
    return openDockerEngine(settings, progress);
  }
  if (settings.engine === 'auto') {
    progress(passingOver(problem));
    return openLocalEngine(progress);
  }
  throw new Error(
    `No Docker engine answers (${problem}). Start one, check DOCKER_HOST and the Docker context, or set POINTERLAB_SANDBOX=local.`,
  );
}
