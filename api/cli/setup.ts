import { openEngine, passingOver } from '../../sandbox/engines/choose.ts';
import { dockerProblem } from '../../sandbox/engines/docker-client.ts';
import type { EngineName } from '../../sandbox/engines/engine.ts';
import { missingPackages, missingTracePackages } from '../../sandbox/engines/local-toolchain.ts';
import { choosePostgres } from '../database/postgres-programs.ts';
import { readSettings, type Settings } from '../settings.ts';
import { installPackages } from './apt.ts';
import { requireStarts } from './remedies.ts';
import { explain, print, progress } from './terminal.ts';

async function enginesToSetUp({ sandbox }: Settings, all: boolean): Promise<EngineName[]> {
  if (sandbox.engine === 'local' && !all) {
    return ['local'];
  }
  const problem = sandbox.engine === 'docker' ? null : await dockerProblem();
  if (problem !== null) {
    progress(passingOver(problem));
    return ['local'];
  }
  return all ? ['docker', 'local'] : ['docker'];
}

async function installLocalPackages(): Promise<void> {
  const needed = missingPackages();
  const wanted = [...needed, ...missingTracePackages()];
  if (wanted.length === 0) {
    return;
  }
  try {
    await installPackages(wanted);
  } catch (error) {
    if (needed.length > 0) {
      throw error;
    }
    print(`${explain(error)}\nUntil then grading works, and memory pictures do not.`);
  }
}

export async function setup(options: { all?: true }): Promise<void> {
  const settings = readSettings();
  const all = options.all ?? false;
  const engines = await enginesToSetUp(settings, all);

  if (engines.includes('local') && process.platform === 'linux') {
    await installLocalPackages();
  }
  for (const engine of engines) {
    await requireStarts(await openEngine({ ...settings.sandbox, engine }, progress));
  }
  if (all || settings.databaseUrl === undefined) {
    await choosePostgres(undefined, progress);
  }
  print(`Set up for the ${engines.join(' and ')} sandbox.`);
}
