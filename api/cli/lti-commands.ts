import type { Command } from '@commander-js/extra-typings';

/** The work is in lti.ts, which is loaded only when it is called. */
export function addLtiCommands(program: Command, defaultData: string): void {
  const lti = program.command('lti').description('register an LMS, and manage the signing keys');
  const command = (name: string, description: string): Command<[], { data: string }> =>
    lti
      .command(name)
      .description(description)
      .option(
        '--data <folder>',
        'without DATABASE_URL, the folder of a running server',
        defaultData,
      );

  command('invite', 'print an address with which one LMS can register itself')
    .option('--url <address>', "Pointerlab's public address, if POINTERLAB_URL is not set")
    .action(async (options) => (await import('./lti.ts')).invite(options));

  command('add', 'register an LMS by hand')
    .requiredOption('--name <name>', 'what to call it')
    .requiredOption('--issuer <issuer>', 'exactly as the LMS gives it')
    .requiredOption('--client-id <id>', 'the id that the LMS gave Pointerlab')
    .requiredOption('--authorization-url <url>', 'where browsers are sent to sign in')
    .requiredOption('--token-url <url>', 'where access tokens come from')
    .requiredOption('--jwks-url <url>', "the LMS's public keys")
    .option('--token-audience <audience>', 'if it is not the token URL')
    .option('--deployment <ids...>', 'the deployments to accept')
    .option('--any-deployment', 'accept every deployment of this client id')
    .option('--frame-origin <origins...>', "further sites that frame the LMS's pages")
    .action(async (options) => (await import('./lti.ts')).add(options));

  command('list', 'list the registrations')
    .option('--json', 'print a JSON array')
    .action(async (options) => (await import('./lti.ts')).list(options));

  command('deploy', 'accept a further deployment')
    .argument('<id>', 'of the registration')
    .argument('<deployment>', "the LMS's deployment id")
    .action(async (id, deployment, options) =>
      (await import('./lti.ts')).deploy(id, deployment, options),
    );

  command('rotate-key', 'add a signing key, which takes over in an hour')
    .option('--immediately', 'for a key that has leaked: take over now, and withdraw the others')
    .action(async (options) => (await import('./lti.ts')).rotateKey(options));
}
