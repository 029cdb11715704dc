import { existsSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { TestProject } from 'vitest/node';
import { startEmbedded } from '../../api/database/embedded.ts';
import { dockerProblem } from '../../sandbox/engines/docker-client.ts';

declare module 'vitest' {
  export interface ProvidedContext {
    hasDocker: boolean;
    chromium: string | undefined;
    postgresUrl: string;
  }
}

const CHROMIUM_PATHS = ['/usr/bin/chromium', '/usr/bin/chromium-browser', '/usr/bin/google-chrome'];

export default async function setUp(project: TestProject) {
  const problem = await dockerProblem();
  if (problem !== null && process.env['POINTERLAB_TEST_DOCKER'] === 'required') {
    throw new Error(`The Docker tests are required, and no Docker engine answers: ${problem}`);
  }
  const chromium = CHROMIUM_PATHS.find((path) => existsSync(path));
  if (!chromium && process.env['POINTERLAB_TEST_BROWSER'] === 'required') {
    throw new Error('The browser tests are required, and Chromium is not installed.');
  }
  const folder = await mkdtemp(join(tmpdir(), 'pointerlab-test-'));
  const postgres = await startEmbedded(folder, () => {});
  project.provide('hasDocker', problem === null);
  project.provide('chromium', chromium);
  project.provide('postgresUrl', postgres.url);

  return async () => {
    await postgres.stop();
    await rm(folder, { recursive: true });
    if (!chromium) {
      console.log('The browser tests were SKIPPED, because Chromium is not installed.');
    }
    if (problem !== null) {
      console.log(`The Docker tests were SKIPPED, because no Docker engine answers (${problem}).`);
    }
  };
}
