import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pMapIterable } from 'p-map';
import { loneSource } from '../../common/files.ts';
import { traceProgram } from '../../grader/grading/trace.ts';
import { openEngine } from '../../sandbox/engines/choose.ts';
import { dockerProblem } from '../../sandbox/engines/docker-client.ts';
import { ENGINE_NAMES, type EngineName } from '../../sandbox/engines/engine.ts';
import { missingTracePackages } from '../../sandbox/engines/local-toolchain.ts';
import { createPool, type Pool } from '../../sandbox/run/pool.ts';
import { Connection } from '../database/connection.ts';
import { programsFor, startEmbedded } from '../database/embedded.ts';
import { readSettings, type Settings } from '../settings.ts';
import { installCommand } from './apt.ts';
import { PROBES, runProbe } from './doctor-probes.ts';
import { probeSignIn } from './doctor-sign-in.ts';
import { remedyFor } from './remedies.ts';
import { explain, paint, print, progress, wrap } from './terminal.ts';

const JAILS = 2;

function tick(holds: boolean, text: string): boolean {
  print(`  ${holds ? paint('green', '✓') : paint('red', '✗')} ${text}`);
  return holds;
}

function caution(text: string): void {
  print(`  ${paint('yellow', '!')} ${wrap(text, '    ').trimStart()}`);
}

/** Grading does not depend on this, so a failure is only a warning. */
async function probeTracing(name: EngineName, pool: Pool): Promise<void> {
  const source = Buffer.from('int main(void) { int *pointer = 0; return *pointer; }');
  const problem = await traceProgram(pool, loneSource(source)).then(
    ({ outcome }) => (outcome === 'fault' ? null : `A trace ended as ${outcome}.`),
    explain,
  );
  if (problem === null) {
    tick(true, 'gdb traces a program, for memory pictures');
    return;
  }
  const missing = name === 'local' ? missingTracePackages() : [];
  const remedy = missing.length > 0 ? `Run: ${installCommand(missing)}` : problem;
  caution(`Memory pictures do not work. ${remedy}`);
}

async function probeEngine(name: EngineName, settings: Settings): Promise<boolean> {
  const engine = await openEngine({ ...settings.sandbox, engine: name }, progress);
  const pool = createPool(engine, { size: JAILS, expectedUses: PROBES.length + 1 });
  let sound = true;
  try {
    const reports = pMapIterable(
      PROBES,
      async (probe) => ({ probe, report: await runProbe(pool, probe) }),
      { concurrency: JAILS },
    );
    for await (const { probe, report } of reports) {
      const { gcc, valgrind } = report.toolchain ?? {};
      const versions = probe === PROBES[0] ? ` (gcc ${gcc}, valgrind ${valgrind})` : '';
      if (!tick(probe.holds(report), probe.claim + versions)) {
        sound = false;
        print(
          wrap(
            `It ended as ${report.cases[0]?.outcome}. ${report.diagnoses[0]?.explanation ?? ''}`,
            '    ',
          ),
        );
      }
    }
    await probeTracing(name, pool);
  } finally {
    await pool.close();
  }
  engine.caveats.forEach(caution);
  return sound;
}

async function checkEngine(name: EngineName, settings: Settings, inUse: boolean): Promise<boolean> {
  print(paint('bold', `The ${name} sandbox (${inUse ? 'in use' : 'not in use'})`));
  const sound = await probeEngine(name, settings).catch((error: unknown) =>
    tick(false, explain(error)),
  );
  if (!sound) {
    const [advice = '', ...commands] = remedyFor(name).split('\n');
    print(
      [wrap(`To mend it: ${advice}`, '    '), ...commands.map((line) => `    ${line}`)].join('\n'),
    );
  }
  print();
  return sound;
}

async function postgresVersion(url: string): Promise<string> {
  const client = new Connection({ connectionString: url });
  await client.connect();
  const { rows } = await client.query<{ server_version: string }>('SHOW server_version');
  await client.end();
  return rows[0]?.server_version.split(' ')[0] ?? '';
}

/** The programs that the data folder needs are tried on a scratch one, since it may be in use. */
async function probeDatabase(url: string | undefined, data: string): Promise<string> {
  if (url !== undefined) {
    return `DATABASE_URL reaches Postgres ${await postgresVersion(url)}`;
  }
  const programs = await programsFor(data, progress);
  const scratch = await mkdtemp(join(tmpdir(), 'pointerlab-doctor-'));
  try {
    const postgres = await startEmbedded(scratch, () => {}, programs);
    const version = await postgresVersion(postgres.url).finally(() => postgres.stop());
    return `the embedded Postgres ${version} starts, from ${programs.origin}`;
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}

/** Returns 0 if the database, the engine that would be used, and each way to sign in all work. */
export async function doctor({ data }: { data: string }): Promise<number> {
  const settings = readSettings();
  const automatic = (await dockerProblem()) === null ? 'docker' : 'local';
  const chosen = settings.sandbox.engine === 'auto' ? automatic : settings.sandbox.engine;
  let canGrade = false;
  for (const name of ENGINE_NAMES) {
    const sound = await checkEngine(name, settings, name === chosen);
    canGrade ||= sound && name === chosen;
  }

  print(paint('bold', 'The database'));
  const canStore = await probeDatabase(settings.databaseUrl, data).then(
    (finding) => tick(true, finding),
    (error: unknown) =>
      tick(
        false,
        `${explain(error)}\n    DATABASE_URL may name any Postgres 14 or later that this host can reach.`,
      ),
  );

  print(paint('bold', '\nSigning in'));
  const findings = await probeSignIn(settings);
  for (const { holds, text } of findings) {
    if (holds === undefined) {
      print(`  - ${text}`);
    } else {
      tick(holds, text);
    }
  }
  const ready = canGrade && canStore && findings.every(({ holds }) => holds !== false);
  print(
    `\n${ready ? `Ready to grade, with the ${chosen} sandbox.` : paint('red', 'Not ready. See above.')}`,
  );
  return ready ? 0 : 1;
}
