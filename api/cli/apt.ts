import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createInterface } from 'node:readline/promises';
import { print } from './terminal.ts';

function aptSteps(packages: string[]): string[][] {
  return [
    ['apt-get', 'update'],
    ['apt-get', 'install', '--yes', '--no-install-recommends', ...packages],
  ];
}

/** What to type to install the packages. */
export function installCommand(packages: string[]): string {
  const sudo = process.getuid?.() === 0 ? '' : 'sudo ';
  return aptSteps(packages)
    .map((step) => sudo + step.join(' '))
    .join(' && ');
}

async function agreesToSudo(): Promise<boolean> {
  if (!process.stdin.isTTY || !existsSync('/usr/bin/sudo')) {
    return false;
  }
  const prompt = createInterface({ input: process.stdin, output: process.stdout });
  try {
    return /^y(es)?$/i.test((await prompt.question('Run that now, through sudo? [y/N] ')).trim());
  } finally {
    prompt.close();
  }
}

/** Installs as root, or through sudo after asking. Otherwise it throws, with the command to run. */
export async function installPackages(packages: string[]): Promise<void> {
  if (!existsSync('/usr/bin/apt-get')) {
    throw new Error(
      `This host has no apt. Install its equivalents of these Debian packages, or start Docker: ${packages.join(' ')}`,
    );
  }
  const command = installCommand(packages);
  print(`The local sandbox needs ${packages.join(', ')}. To install:\n  ${command}`);
  const isRoot = process.getuid?.() === 0;
  if (!isRoot && !(await agreesToSudo())) {
    throw new Error(`Nothing was installed. Run this, then try again:\n  ${command}`);
  }

  const [update = [], install = []] = aptSteps(packages);
  const runStep = (step: string[]): number | null =>
    spawnSync(
      isRoot ? 'env' : 'sudo',
      [...(isRoot ? [] : ['env']), 'DEBIAN_FRONTEND=noninteractive', ...step],
      { stdio: 'inherit' },
    ).status;
  // An unrelated repository that is down fails the update, and need not stop the install.
  runStep(update);
  if (runStep(install) !== 0) {
    throw new Error(`apt could not install ${packages.join(', ')}. Its messages are above.`);
  }
}
