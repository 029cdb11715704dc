// Holds docker/compose.yaml to what docs/installing.md promises of it. This starts no container.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { packagePath } from '../sandbox/package-files.ts';

type Service = ReturnType<typeof JSON.parse>;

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
    expect(environment.PGPASSWORD).toBe(postgres.environment.POSTGRES_PASSWORD);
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
