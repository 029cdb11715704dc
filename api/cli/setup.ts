import { openEngine } from '../../sandbox/engines/choose.ts';
import { dockerProblem } from '../../sandbox/engines/docker.ts';
import type { EngineName } from '../../sandbox/engines/engine.ts';
import { missingPackages } from '../../sandbox/engines/local-toolchain.ts';
import { ensurePostgresPrograms } from '../database/postgres-programs.ts';
import { readSettings, type Settings } from '../settings.ts';
import { installPackages } from './apt.ts';
import { print, progress } from './terminal.ts';

async function enginesToSetUp({ sandbox }: Settings, all: boolean): Promise<EngineName[]> {
  const useDocker =
    sandbox.engine === 'docker' ||
    ((all || sandbox.engine === 'auto') && (await dockerProblem()) === null);
  if (!useDocker) {
    return ['local'];
  }
  return all ? ['docker', 'local'] : ['docker'];
}

export async function setup(options: { all?: true }): Promise<void> {
  const settings = readSettings();
  const all = options.all ?? false;
  const engines = await enginesToSetUp(settings, all);

  const missing =
    engines.includes('local') && process.platform === 'linux' ? missingPackages() : [];
  if (missing.length > 0) {
    await installPackages(missing);
  }
  for (const engine of engines) {
    await openEngine({ ...settings.sandbox, engine }, progress);
  }
  if (all || settings.databaseUrl === undefined) {
    await ensurePostgresPrograms(progress);
  }
  print(`Set up for the ${engines.join(' and ')} sandbox.`);
}
