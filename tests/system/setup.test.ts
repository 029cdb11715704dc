// Starting on a machine that is not like ours.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { remedyFor } from '../../api/cli/remedies.ts';
import { packagePath } from '../../sandbox/package-files.ts';
import { pointerlab, scratchFolder } from '../support/command.ts';

/** An engine whose every build fails, and says so only as newer ones do. */
async function failingEngine(): Promise<string> {
  const answers: Record<string, unknown> = {
    '/info': { NCPU: 2 },
    '/images/json': [],
    '/build': { errorDetail: { message: 'sample build failure' } },
  };
  const server = createServer((request, reply) => {
    const answer = answers[request.url?.split('?')[0] ?? ''] ?? 'OK';
    request.resume().once('end', () => reply.end(`${JSON.stringify(answer)}\r\n`));
  });
  const path = join(await scratchFolder(), 'engine.sock');
  await once(server.listen(path), 'listening');
  onTestFinished(() => void server.close());
  return `unix://${path}`;
}

/** Docker's configuration folder, as `docker context create` and `use` leave it. */
function dockerConfig(currentContext: string, hosts: Record<string, string>): Promise<string> {
  const contexts = Object.entries(hosts).map(([Name, Host]) => [
    `contexts/meta/${createHash('sha256').update(Name).digest('hex')}/meta.json`,
    JSON.stringify({ Name, Metadata: {}, Endpoints: { docker: { Host, SkipTLSVerify: false } } }),
  ]);
  return scratchFolder({
    'config.json': JSON.stringify({ currentContext }),
    ...Object.fromEntries(contexts),
  });
}

test('setup follows the Docker context, and says why if it passes Docker over', async () => {
  const absent = `unix://${join(await scratchFolder(), 'absent.sock')}`;
  const DOCKER_CONFIG = await dockerConfig('running', {
    running: await failingEngine(),
    stopped: absent,
  });
  const setUp = (env: Record<string, string>) =>
    pointerlab(['setup'], {
      env: {
        POINTERLAB_SANDBOX: 'auto',
        DOCKER_HOST: '',
        DOCKER_CONTEXT: '',
        DOCKER_CONFIG,
        ...env,
      },
    });
  const passedOver = (reason: string) => ({
    status: 0,
    stdout: 'Set up for the local sandbox.\n',
    stderr: expect.stringContaining(`no Docker engine answers (${reason}`),
  });

  expect(await setUp({})).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/could not be built[^]*sample build failure/),
  });
  expect(await setUp({ DOCKER_CONTEXT: 'stopped' })).toEqual(
    passedOver('the context "stopped": connect ENOENT'),
  );
  expect(await setUp({ DOCKER_CONTEXT: 'gone' })).toEqual(
    passedOver('the context "gone": it is not'),
  );
  expect(await setUp({ DOCKER_HOST: absent })).toEqual(passedOver('connect ENOENT'));
});

test('setup fails where no jail can start, with the command that mends it', () => {
  // The limit is set in a namespace of the test's own, and holds only there.
  const script =
    'echo 0 >/proc/sys/user/max_user_namespaces && exec setpriv --ambient-caps=-all "$@"';
  const command = [process.execPath, packagePath('bin/pointerlab.js'), 'setup'];
  const { status, stdout, stderr } = spawnSync(
    'unshare',
    ['--map-user=1000', '--map-group=1000', '--keep-caps', 'sh', '-c', script, 'sh', ...command],
    { encoding: 'utf8', env: { ...process.env, POINTERLAB_SANDBOX: 'local' } },
  );
  expect(stderr).toMatch(
    /local sandbox does not start[^]*\n {2}echo user.max_user_namespaces=\d+ /,
  );
  expect([status, stdout]).toEqual([2, '']);
});

test("where AppArmor forbids user namespaces, the remedy is a profile for bubblewrap's alone", () => {
  const ubuntu = (setting: string) => (setting.includes('max_') ? '15000' : '1');
  expect(remedyFor('local', ubuntu)).toMatch(
    /^AppArmor .*\n {2}echo .*profile bwrap \/usr\/bin\/bwrap .*userns,.*apparmor_parser -r/,
  );
});

test.each([
  ['darwin', 'arm64', '20.19.0', '22.18'],
  ['linux', 'arm64', '22.12.0', '22.18'],
  ['linux', 'x64', '18.20.0', '20.0'],
])(
  'on %s %s, the build refuses Node %s before it does anything',
  (platform, arch, node, oldest) => {
    const pretend = Object.entries({ platform, arch, versions: { node } })
      .map(
        ([key, value]) => `Object.defineProperty(process, '${key}', ${JSON.stringify({ value })});`,
      )
      .join('');
    const { status, stderr } = spawnSync(
      process.execPath,
      ['--import', `data:text/javascript,${pretend}`, packagePath('scripts/build.js')],
      { encoding: 'utf8' },
    );
    expect([status, stderr]).toEqual([
      2,
      `Building Pointerlab here needs Node ${oldest} or later, and this is ${node}. Install Node 24, and try again.\n`,
    ]);
  },
);
