// Reads the commands, arguments and flags of the built command from what it prints.
import { execFile } from 'node:child_process';
import { join } from 'node:path';

const COMMAND = join(import.meta.dirname, '../../../bin/pointerlab.js');

/** An argument, or the value of a flag. */
export interface Value {
  optional: boolean;
  variadic: boolean;
  choices?: string[];
  default?: string;
}

export interface Command {
  arguments: Value[];
  /** Under each of a flag's spellings. Null if it takes no value. */
  flags: Record<string, Value | null>;
  requiredFlags: string[];
}

const PLACEHOLDER = /[<[][^>\]]+[>\]]/g;

function printedBy(args: string[]): Promise<string> {
  return new Promise((resolve) => {
    execFile(process.execPath, [COMMAND, ...args], (_, stdout, stderr) => resolve(stdout + stderr));
  });
}

/** The terms under a heading, each with its description. */
function section(help: string, heading: string): string[][] {
  const [, body = ''] = new RegExp(`^${heading}:\\n((?: .*\\n)+)`, 'm').exec(help) ?? [];
  const rows = body.replaceAll(/\n {7,}/g, ' ').match(/\S.*/g) ?? [];
  return rows.map((row) => row.split(/ {2,}/));
}

function valueOf(placeholder: string, description = ''): Value {
  const choices = /choices: ((?:"[^"]*"(?:, )?)+)/.exec(description)?.[1];
  return {
    optional: placeholder.startsWith('['),
    variadic: placeholder.includes('...'),
    choices: choices?.match(/[^", ]+/g) ?? undefined,
    default: /default: "?([^",)]*)/.exec(description)?.[1],
  };
}

/** Help does not mark them. Commander asks for each before it refuses an unknown flag, so nothing runs. */
async function requiredFlags(words: string[], found: string[] = []): Promise<string[]> {
  const given = found.flatMap((flag) => [flag, 'sample']);
  const complaint = await printedBy([...words, ...given, '--no-such-flag']);
  const missing = /required option '.*?(--[\w-]+)/.exec(complaint)?.[1];
  return missing ? requiredFlags(words, [...found, missing]) : found;
}

/** By the words that call each, such as "pointerlab lti add". */
export async function commandTree(words: string[] = []): Promise<Record<string, Command>> {
  const [help, required] = await Promise.all([
    printedBy([...words, '--help']),
    requiredFlags(words),
  ]);
  const usage = help.slice(0, help.indexOf('\n')).replaceAll(/\[(options|command)\]/g, '');
  const described = section(help, 'Arguments');
  const flags = section(help, 'Options').flatMap(([term = '', description]) => {
    const [placeholder] = term.match(PLACEHOLDER) ?? [];
    const value = placeholder ? valueOf(placeholder, description) : null;
    return (term.match(/(?<!\S)-[\w-]+/g) ?? []).map((spelling) => [spelling, value]);
  });
  const command = {
    arguments: (usage.match(PLACEHOLDER) ?? []).map((one, index) =>
      valueOf(one, described[index]?.[1]),
    ),
    flags: Object.fromEntries(flags),
    requiredFlags: required,
  };
  const names = section(help, 'Commands').flatMap(
    ([term = '']) => term.split(' ')[0]?.split('|') ?? [],
  );
  const below = names
    .filter((name) => name !== 'help')
    .map((name) => commandTree([...words, name]));
  return Object.assign(
    { [['pointerlab', ...words].join(' ')]: command },
    ...(await Promise.all(below)),
  );
}
