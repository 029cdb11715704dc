// The command line. Each command is loaded when it is called, so `check` never loads the server.
import { Command, CommanderError, InvalidArgumentError, Option } from '@commander-js/extra-typings';
import { VERSION } from '../version.ts';
import { addLtiCommands } from './lti-commands.ts';
import { explain } from './terminal.ts';

const USAGE_OR_SYSTEM_ERROR = 2;
const DEFAULT_DATA = '.pointerlab';

function wholeNumber(largest: number): (text: string) => number {
  return (text) => {
    if (!/^\d+$/.test(text) || Number(text) > largest) {
      throw new InvalidArgumentError(`It must be a whole number from 0 to ${largest}.`);
    }
    return Number(text);
  };
}

/** Commander hands over what follows `--` as more files. With no file before it, that is what they are. */
function filesAndArguments(operands: string[]): [files: string[], args: string[]] {
  const dashes = process.argv.indexOf('--');
  const args = dashes === -1 ? [] : process.argv.slice(dashes + 1);
  const fileCount = operands.length - args.length;
  return fileCount > 0 ? [operands.slice(0, fileCount), args] : [operands, []];
}

const AFTER_DASHES = '\nWhat follows -- is given to the program as its arguments.';

function collect(value: string, before: string[] = []): string[] {
  return [...before, value];
}

const program = new Command('pointerlab')
  .description('Grades C for pointer and array mistakes, in a sandbox.')
  .version(VERSION)
  .showHelpAfterError('Add --help to see how it is used.')
  .exitOverride();

program
  .command('serve')
  .description('serve the API and the web pages, and grade what it is sent')
  .option('--port <n>', 'the port, or 0 for any free one', wholeNumber(65535), 3000)
  .option('--host <address>', 'the address to listen on', '127.0.0.1')
  .option('--data <folder>', 'where the embedded Postgres keeps its data', DEFAULT_DATA)
  .option('--demo', 'add a sample course, and print sign-in links for its instructor and a student')
  .option('--no-worker', 'leave grading to `pointerlab worker`')
  .action(async (options) => {
    const { serve } = await import('./serve.ts');
    await serve(options);
    // A grade that outran the grace period is back in the queue, and must not hold the process.
    process.exit();
  });

program
  .command('worker')
  .description('grade, without serving the API')
  .option('--data <folder>', 'without DATABASE_URL, the folder of a running server', DEFAULT_DATA)
  .option('--metrics-port <n>', 'serve /metrics and /healthz on this port', wholeNumber(65535))
  .option('--metrics-host <address>', 'the address to serve them on', '127.0.0.1')
  .action(async (options) => {
    const { worker } = await import('./worker.ts');
    await worker(options);
    process.exit();
  });

program
  .command('check')
  .description('grade each answer against an exercise')
  .argument('<exercise>', 'a slug, or the folder of an exercise')
  .argument('<files...>', 'answers: each a C file, or a folder or zip of several')
  .option('--json', 'print one report a line, in order')
  .option('--variant <n>', 'which variant of the inputs to use', wholeNumber(9), 0)
  .option('--pinpoint', 'also search for a small change that makes every case pass')
  .action(async (exercise, files, options) => {
    const { check } = await import('./check.ts');
    process.exitCode = await check(exercise, files, options);
  });

program
  .command('run')
  .description('check and explain any C program')
  .argument('<files...>', 'the files of one program, or several programs that each have a main')
  .addHelpText('after', AFTER_DASHES)
  .option('--stdin <file>', 'what the program reads')
  .option('--file <file>', 'a file that it may open; can be repeated', collect)
  .option('--json', 'print one report a line, in order')
  .action(async (files, options) => {
    const { run } = await import('./run.ts');
    process.exitCode = await run(...filesAndArguments(files), options);
  });

program
  .command('trace')
  .description("record a C program's memory line by line, and draw it")
  .argument('<files...>', 'the files of one program, or its folder or zip')
  .addHelpText('after', AFTER_DASHES)
  .option('--stdin <file>', 'what the program reads')
  .option('--file <file>', 'a file that it may open; can be repeated', collect)
  .option('--json', 'print the whole trace')
  .option('--svg <file>', 'draw the moment of failure, or else the last step of main')
  .action(async (files, options) => {
    const { trace } = await import('./trace.ts');
    process.exitCode = await trace(...filesAndArguments(files), options);
  });

const exercises = program.command('exercises').description('list, write and prove exercises');

exercises
  .command('new')
  .description('write a sample exercise to start from')
  .argument('<folder>', 'a new folder. Its name becomes the slug')
  .addOption(
    new Option('--kind <kind>', 'what students write')
      .choices(['function', 'program', 'unity'] as const)
      .default('function' as const),
  )
  .action(async (folder, options) => {
    const { newExercise } = await import('./exercises.ts');
    await newExercise(folder, options);
  });

exercises
  .command('import')
  .description("turn another grader's tests into exercises")
  .argument('<source>', 'CodeRunner XML, a VPL cases file, or a folder with Unity tests')
  .requiredOption('--out <folder>', 'where to make a folder for each exercise')
  .action(async (source, options) => {
    const { importExercises } = await import('./import.ts');
    process.exitCode = await importExercises(source, options);
  });

exercises
  .command('verify')
  .description('prove that the solution passes, and that the starter and mistakes do not')
  .argument('[exercises...]', 'slugs or folders; all of them if none is named')
  .action(async (names) => {
    const { verifyExercises } = await import('./verify.ts');
    process.exitCode = await verifyExercises(names);
  });

exercises
  .command('publish')
  .description('verify and publish an exercise at POINTERLAB_URL, with POINTERLAB_TOKEN')
  .argument('<folder>', "the exercise's folder. Its name is the slug")
  .addOption(
    new Option('--visibility <who>', 'assigned: only through an open assignment').choices([
      'practice',
      'assigned',
    ] as const),
  )
  .option('--course <id>', "as this course's own version of an exercise that it assigns")
  .action(async (folder, options) => {
    const { publishExercise } = await import('./publish.ts');
    process.exitCode = await publishExercise(folder, options);
  });

exercises
  .command('list')
  .description('list the built-in exercises, and those in POINTERLAB_EXERCISES')
  .option('--json', 'print a JSON array')
  .action(async (options) => {
    const { listExercises } = await import('./exercises.ts');
    process.exitCode = await listExercises(options);
  });

program
  .command('sign-in-link')
  .description('print a link that signs one person in to the web pages, once')
  .argument('[person]', 'an id, external id or email address; the admin if left out')
  .option('--url <address>', "Pointerlab's address, if not the one that `serve` printed")
  .option('--data <folder>', 'without DATABASE_URL, the folder of a running server', DEFAULT_DATA)
  .action(async (person, options) => {
    const { signInLink } = await import('./sign-in.ts');
    await signInLink(person, options);
  });

addLtiCommands(program, DEFAULT_DATA);

program
  .command('setup')
  .description('install or build what is missing')
  .option('--all', 'prepare every engine that this host can run, not only the one in use')
  .action(async (options) => {
    const { setup } = await import('./setup.ts');
    await setup(options);
  });

program
  .command('doctor')
  .description('run real programs through each engine, and report what works')
  .option('--data <folder>', 'without DATABASE_URL, the folder whose Postgres to try', DEFAULT_DATA)
  .action(async (options) => {
    const { doctor } = await import('./doctor.ts');
    process.exitCode = await doctor(options);
  });

// As when the output is piped into `head`. Jails end by themselves when this process does.
process.stdout.on('error', () => process.exit(USAGE_OR_SYSTEM_ERROR));

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exit(error.exitCode === 0 ? 0 : USAGE_OR_SYSTEM_ERROR);
  }
  process.stderr.write(`pointerlab: ${explain(error)}\n`);
  process.exitCode = USAGE_OR_SYSTEM_ERROR;
}
