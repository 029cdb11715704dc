// Holds docker/compose.yaml to what docs/operators/installing.md promises of it. This starts no container.
import { execFile } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, inject, test } from 'vitest';
import { parse } from 'yaml';
import { choosePostgres } from '../../api/database/postgres-programs.ts';
import { packagePath } from '../../sandbox/package-files.ts';
import { startApp } from '../support/app.ts';
import { scratchFolder, start } from '../support/command.ts';
import { ok, SOURCE } from '../support/course.ts';
import { query } from '../support/database.ts';

type Service = ReturnType<typeof JSON.parse>;

const run = promisify(execFile);
const read = (path: string) => readFileSync(packagePath(path), 'utf8');
const compose = parse(read('docker/compose.yaml'), { merge: true });
const services = Object.entries<Service>(compose.services);
const { postgres, api, worker } = compose.services;

function namesWhere(holds: (service: Service) => unknown): string[] {
  return services.filter(([, service]) => holds(service)).map(([name]) => name);
}

test.each(services)('%s is confined, and comes back after a crash', (_, service) => {
  expect(service).toMatchObject({
    read_only: true,
    cap_drop: ['ALL'],
    security_opt: ['no-new-privileges:true'],
    restart: 'unless-stopped',
  });
  const waysOut = [
    'privileged',
    'cap_add',
    'devices',
    'volumes_from',
    'pid',
    'ipc',
    'network_mode',
  ];
  expect(waysOut.filter((key) => key in service)).toEqual([]);
});

test('nothing runs as root', () => {
  const users = read('docker/service.Dockerfile').match(/^USER .*/gm);
  expect(users?.at(-1)).toMatch(/^USER [1-9]\d*:[1-9]\d*$/);
  expect(namesWhere(({ user }) => user)).toEqual(['postgres']);
  expect(postgres.user).toBe('postgres');
});

test('no secret has a default, and the password is in no URL', () => {
  const secrets = services
    .flatMap(([, { environment }]) => Object.entries(environment))
    .filter(([name]) => /PASSWORD|TOKEN|SECRET/.test(name));
  for (const [name, value] of secrets) {
    // Either it must be given, or it is left empty.
    expect(value, name).toMatch(/^\$\{\w+:(\?[^}]+|-)\}$/);
  }
  expect(postgres.environment.POSTGRES_PASSWORD).toMatch(/^\$\{POSTGRES_PASSWORD:\?/);
  expect(postgres.environment).not.toHaveProperty('POSTGRES_HOST_AUTH_METHOD');
  expect(api.environment.POINTERLAB_ADMIN_TOKEN).toMatch(/^\$\{POINTERLAB_ADMIN_TOKEN:\?/);
  for (const { environment } of [api, worker]) {
    expect(new URL(environment.DATABASE_URL).password).toBe('');
    expect(environment.PGPASSWORD).toBe(postgres.environment.POINTERLAB_DATABASE_PASSWORD);
    expect(JSON.stringify(environment)).not.toContain('POSTGRES_PASSWORD');
  }
});

test('only workers reach Docker, and they hold no admin token', () => {
  expect(namesWhere((service) => /docker\.sock|DOCKER_/.test(JSON.stringify(service)))).toEqual([
    'worker',
  ]);
  expect(api.command).toContain('--no-worker');
  expect(api.volumes).toBeUndefined();
  expect(worker.group_add).toEqual([expect.stringMatching(/^\$\{DOCKER_GID:\?/)]);
  expect(worker.environment.POINTERLAB_SANDBOX).toBe('docker');
  expect(worker.environment).not.toHaveProperty('POINTERLAB_ADMIN_TOKEN');
});

test('only the API is published, on loopback, and Postgres has no way out', () => {
  expect(namesWhere(({ ports }) => ports)).toEqual(['api']);
  expect(api.ports).toEqual([expect.stringMatching(/^127\.0\.0\.1:/)]);
  expect(postgres.networks).toEqual(['database']);
  expect(compose.networks.database).toEqual({ internal: true });
});

test('workers can be scaled, and have time to finish their grades when stopped', () => {
  expect(worker.container_name).toBeUndefined();
  expect(worker.stop_grace_period).toMatch(/^\d+s$/);
  expect(Number.parseInt(worker.stop_grace_period, 10)).toBeGreaterThanOrEqual(30);
});

test('every service has a health check, and the others wait for that of Postgres', () => {
  expect(namesWhere(({ healthcheck }) => healthcheck?.test)).toEqual(['postgres', 'api', 'worker']);
  const port = worker.command[worker.command.indexOf('--metrics-port') + 1];
  expect(worker.healthcheck.test.at(-1)).toContain(`:${port}/healthz`);
  // YAML reads a command with a colon in it as a map, unless it is quoted.
  const words = services.flatMap(([, { healthcheck }]) => healthcheck?.test ?? []);
  expect(words.filter((word) => typeof word !== 'string')).toEqual([]);
  for (const { depends_on } of [api, worker]) {
    expect(depends_on).toEqual({ postgres: { condition: 'service_healthy' } });
  }
});

/** Runs a service's health check against this address, in place of the one in its container. */
function isHealthy({ healthcheck }: Service, url: string): Promise<boolean> {
  const [, program, ...args] = healthcheck.test.map((word: string) =>
    word.replace(/http:\/\/127\.0\.0\.1:\d+/, url),
  );
  return run(program, args).then(
    () => true,
    () => false,
  );
}

test('Pointerlab grades as the role that is made for it, and the health checks tell when it cannot', async ({
  skip,
}) => {
  const psql = join((await choosePostgres(undefined, () => {})).folder, 'psql');
  skip(
    !existsSync(psql) && process.env['POINTERLAB_TEST_PG_CLIENT'] !== 'required',
    "npm's copy of Postgres has no psql.",
  );
  expect(postgres.environment).not.toHaveProperty('POSTGRES_USER');
  expect(postgres.volumes).toContainEqual(
    expect.stringMatching(/^\.\/create-database\.sql:\/docker-entrypoint-initdb\.d\/.*\.sql:ro$/),
  );
  // The embedded Postgres has given the role's name to its own superuser.
  const name = 'composed';
  const { username } = new URL(worker.environment.DATABASE_URL);
  const cwd = await scratchFolder({
    'create.sql': read('docker/create-database.sql').replaceAll(username, name),
  });
  const password = `sample '"\\ :@/$(x) \`x\``;
  await run(psql, ['--set=ON_ERROR_STOP=1', '--file=create.sql', inject('postgresUrl')], {
    cwd,
    env: { ...process.env, POINTERLAB_DATABASE_PASSWORD: password },
  });
  const { host } = new URL(inject('postgresUrl'));
  const url = `postgresql://${name}:${encodeURIComponent(password)}@${host}/${name}`;
  expect(
    await query(url, 'SELECT rolsuper, rolcreaterole FROM pg_roles WHERE rolname = current_user'),
  ).toEqual([{ rolsuper: false, rolcreaterole: false }]);

  const grader = start(['worker', '--metrics-port', '0'], {
    env: {
      DATABASE_URL: `postgresql://${name}@${host}/${name}`,
      PGPASSWORD: password,
      POINTERLAB_METRICS_TOKEN: 'sample-token-that-the-check-lacks',
    },
  });
  await using service = await startApp({}, undefined, url);
  const submission = { exercise: 'twice', source: SOURCE };
  const { report } = await ok(service.admin.post('/v1/submissions?wait=60', submission));
  expect(report.verdict).toBe('passed');

  const workerUrl = await grader.waitFor(/Metrics +(\S+)\/metrics/);
  const apiUrl = await service.address();
  const health = () => Promise.all([isHealthy(api, apiUrl), isHealthy(worker, workerUrl)]);
  expect(await health()).toEqual([true, true]);
  await query(inject('postgresUrl'), `ALTER ROLE ${name} NOLOGIN`);
  await query(
    inject('postgresUrl'),
    'SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE usename = $1',
    [name],
  );
  await expect.poll(health).toEqual([false, false]);
});
