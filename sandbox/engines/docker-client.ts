// Finds the engine that the docker command would use. dockerode knows only DOCKER_HOST.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import Docker from 'dockerode';
import { z } from 'zod';

/** Long, so that a busy host is not taken for one without Docker. */
const PING_TIMEOUT_MS = 30_000;

const configSchema = z.object({ currentContext: z.string().optional() });
const contextSchema = z.object({ Endpoints: z.object({ docker: z.object({ Host: z.string() }) }) });

function configPath(...segments: string[]): string {
  return join(process.env['DOCKER_CONFIG'] || join(homedir(), '.docker'), ...segments);
}

/** Like the docker command, it carries on without a file that it cannot read. */
function readJson(path: string): unknown {
  try {
    return JSON.parse(readFileSync(path, 'utf8'));
  } catch {
    return undefined;
  }
}

/** Undefined for the default one, which is DOCKER_HOST or the usual socket. */
function currentContext(): string | undefined {
  const name =
    process.env['DOCKER_CONTEXT'] ||
    configSchema.safeParse(readJson(configPath('config.json'))).data?.currentContext;
  return process.env['DOCKER_HOST'] || !name || name === 'default' ? undefined : name;
}

function endpointOf(context: string): Docker.DockerOptions {
  const id = createHash('sha256').update(context).digest('hex');
  const { data } = contextSchema.safeParse(readJson(configPath('contexts/meta', id, 'meta.json')));
  if (!data) {
    throw new Error('it is not among those that `docker context ls` lists');
  }
  const address = data.Endpoints.docker.Host;
  if (address.startsWith('unix://')) {
    return { socketPath: address.slice('unix://'.length) };
  }
  const { protocol, hostname: host, port, username } = new URL(address);
  if (protocol === 'ssh:') {
    const sshOptions = { agent: process.env['SSH_AUTH_SOCK'] };
    return { protocol: 'ssh', host, port: port || 22, username, sshOptions };
  }
  const [ca, cert, key] = ['ca', 'cert', 'key']
    .map((name) => configPath('contexts/tls', id, 'docker', `${name}.pem`))
    .map((path) => (existsSync(path) ? readFileSync(path) : undefined));
  return { protocol: (ca ?? cert) ? 'https' : 'http', host, port: port || 2375, ca, cert, key };
}

export function dockerClient(timeout?: number): Docker {
  const context = currentContext();
  return new Docker({ ...(context && endpointOf(context)), ...(timeout && { timeout }) });
}

/** Returns null if the engine answers, or else why it does not. */
export async function dockerProblem(): Promise<string | null> {
  try {
    await dockerClient(PING_TIMEOUT_MS).ping();
    return null;
  } catch (error) {
    const context = currentContext();
    const reason = error instanceof Error ? error.message : String(error);
    return context === undefined ? reason : `the context "${context}": ${reason}`;
  }
}
