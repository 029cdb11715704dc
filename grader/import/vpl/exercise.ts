// Makes an exercise of the cases of a VPL activity.
import { CHECKER } from '../../catalog/exercise.ts';
import { ImportError, type Imported } from '../imported.ts';
import { programFiles, testsWhere, type ImportedCase, type Rules } from '../program-files.ts';
import type { VplCase } from './cases.ts';
import { VPL_CHECKER } from './checker.ts';
import type { Dialect } from './dialect.ts';
import { outFileOf } from './outputs.ts';
import { weightsOf } from './weights.ts';

/** VPL fails a program that prints more. */
const OUTPUT_KIB = 256;
const PLACEHOLDER = /<<<[a-z_]+>>>/;

/** Quotes group words. Only GIOTES lets a backslash escape the quote or the space. */
function argumentsOf(text: string, dialect: Dialect): string[] {
  const words =
    dialect === 'classic'
      ? /"([^"]*)"?|'([^']*)'?|([^ ]+)/g
      : /"((?:\\"|[^"])*)"?|'((?:\\'|[^'])*)'?|((?:\\ |[^ ])+)/g;
  return [...text.matchAll(words)].flatMap(([, double, single, bare = '']) => {
    const word = double ?? single ?? bare;
    const end = double === undefined ? (single === undefined ? ' ' : "'") : '"';
    return dialect === 'giotes' && word === '' ? [] : word.replaceAll(`\\${end}`, end);
  });
}

function exitCodeOf({ settings: { expectedexitcode: given } }: VplCase): number | undefined {
  if (given && !(/^[-+]?\d+$/.test(given.value) && Math.abs(Number(given.value)) <= 255)) {
    throw new ImportError(`the exit code on line ${given.line} must be a whole number up to 255.`);
  }
  return given && Math.abs(Number(given.value));
}

/** A report shows what the placeholders stood for anyway. */
function noteOf({ settings }: VplCase): string | undefined {
  const message = settings.failmessage?.value.trim() ?? '';
  return message === '' || PLACEHOLDER.test(message) ? undefined : message;
}

function whyLeftOut(one: VplCase, dialect: Dialect): string | undefined {
  const program = one.settings.programtorun?.value ?? '';
  if (!/^((\.\/)?vpl_test)?$/.test(program)) {
    return `it runs ${program}, and only the student's program can run here`;
  }
  const isEmpty = one.outputs.length === 0 && exitCodeOf(one) === undefined;
  return isEmpty && dialect === 'classic'
    ? 'it has no output and no exit code, so VPL fails every answer'
    : undefined;
}

function caseOf(one: VplCase, weight: number | undefined, dialect: Dialect): ImportedCase {
  const { input, outputs, settings, line } = one;
  const exitCode = exitCodeOf(one);
  const args = argumentsOf(settings.programarguments?.value ?? '', dialect);
  const takesAnyOutput = outputs.length === 0 && exitCode !== undefined;
  // A minus sign asks for both the output and the exit code. Otherwise either is enough.
  const needsStatus = takesAnyOutput || settings.expectedexitcode?.value.startsWith('-');
  const accepted = outputs.length > 0 ? outputs : [{ keyword: 'output' as const, value: '', line }];
  return {
    name: settings.case?.value ?? '',
    hidden: false,
    files: {
      in: input,
      out: takesAnyOutput ? '' : outFileOf(accepted, dialect, needsStatus ? undefined : exitCode),
    },
    settings: {
      weight,
      note: noteOf(one),
      args: args.length > 0 ? args : undefined,
      exitStatus: needsStatus ? exitCode : undefined,
      compare: takesAnyOutput ? 'contains' : undefined,
    },
  };
}

function limitsOf(cases: VplCase[], notes: string[]): Rules['limits'] {
  const seconds = cases
    .map(({ settings }) => Number.parseFloat(settings.timelimit?.value ?? ''))
    .filter((limit) => limit > 0);
  if (seconds.length === 0) {
    return { outputKiB: OUTPUT_KIB };
  }
  const cpuSeconds = Math.min(Math.max(...seconds, 0.1), 10);
  if (seconds.length < cases.length || seconds.some((limit) => limit !== cpuSeconds)) {
    notes.push(`Every case now has the same time limit, ${cpuSeconds} seconds.`);
  }
  return { cpuSeconds, outputKiB: OUTPUT_KIB };
}

const DIFFERENCES: [holds: (one: VplCase) => boolean, note: string][] = [
  [
    (one) => noteOf(one) !== undefined,
    'the fail message is now shown with the input and output. To keep those secret, move the files to cases/hidden/.',
  ],
  [
    ({ settings }) => PLACEHOLDER.test(settings.failmessage?.value ?? ''),
    'the fail message has <<<placeholders>>>, and is left out.',
  ],
];

export function exerciseOf(name: string, all: VplCase[], dialect: Dialect): Imported {
  const notes = all.flatMap((one) => {
    const why = whyLeftOut(one, dialect);
    const called = JSON.stringify(one.settings.case?.value ?? '');
    return why === undefined ? [] : `The case ${called} on line ${one.line} is left out: ${why}.`;
  });
  const cases = all.filter((one) => whyLeftOut(one, dialect) === undefined);
  if (cases.length === 0) {
    return { name, files: undefined, notes };
  }
  const weights = weightsOf(cases, notes);
  const rules: Rules = {
    compare: 'checker',
    // VPL also accepts what is printed after the input has been sent.
    prompts: 'ignore',
    exitStatus: 'any',
    limits: limitsOf(cases, notes),
  };
  for (const [holds, note] of DIFFERENCES) {
    const tests = testsWhere(cases, holds);
    notes.push(...(tests ? [`${tests}: ${note}`] : []));
  }
  const imported = cases.map((one, index) => caseOf(one, weights[index], dialect));
  const files = {
    ...programFiles(name, rules, imported),
    'statement.md': `# ${name}\n`,
    [CHECKER]: VPL_CHECKER,
  };
  notes.push('A cases file has no statement and no solution. Write statement.md and solution.c.');
  return { name, files, notes };
}
