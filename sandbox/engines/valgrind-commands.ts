// How a jail starts the harness under valgrind. supervisor/frozen/image.h says what `thaw` does.
import { JAIL_LIMITS } from './engine.ts';

export const PLAIN_HARNESS = '/opt/pointerlab/harness-plain';

const VALGRIND_COMMAND = [
  [
    '/usr/bin/valgrind',
    '--quiet',
    '--xml=yes',
    '--xml-fd=4',
    '--vgdb=no',
    '--command-line-only=yes',
  ],
  ['--num-callers=24', '--read-inline-info=no', '--run-libc-freeres=no', '--run-cxx-freeres=no'],
  ['--leak-check=full', '--show-leak-kinds=definite,possible'],
  ['--suppressions=/opt/pointerlab/valgrind.supp'],
  // Each fork rewrites the record of every possible thread, and there are 500 by default.
  // A thread counts as a process, so the jail's own limit is always reached first.
  [`--max-threads=${JAIL_LIMITS.processes + 2}`],
  // Valgrind's checks of its own tables, which otherwise cost each case about 20 ms.
  ['--sanity-level=0'],
  // Otherwise a large local array is taken for a switch to another stack.
  ['--max-stackframe=1000000000'],
].flat();

function frozen(name: string, ...options: string[]): string[] {
  const image = `/opt/pointerlab/${name}.image`;
  return ['/opt/pointerlab/thaw', image, ...VALGRIND_COMMAND, ...options, PLAIN_HARNESS];
}

export const VALGRIND_COMMANDS = {
  valgrind: frozen('valgrind'),
  origins: frozen('origins', '--track-origins=yes'),
};
