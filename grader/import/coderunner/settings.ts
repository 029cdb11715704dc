// How a question is compiled and what it may use, as the rules of an exercise.
import { z } from 'zod';
import { STANDARDS } from '../../../sandbox/build.ts';
import type { Rules } from '../program-files.ts';
import type { Question } from './question.ts';

/** What CodeRunner's sandbox gives gcc, unless a question has flags of its own. */
const USUAL_FLAGS = ['-Wall', '-Werror', '-std=c99'];
/** These are in force here anyway, or change nothing that a test can see. */
const HARMLESS_FLAGS = /^(-W.*|-w|-g\d?|-O\w?|-lm|-x ?c?|c|-fsanitize=.*)$/;
const OTHER_NAMES: Record<string, string> = { '90': '89', '9x': '99', '1x': '11', '18': '17' };

const words = z
  .array(z.string())
  .transform((list) => list.flatMap((item) => item.match(/\S+/g) ?? []))
  .optional();
const parametersSchema = z.looseObject({
  compileargs: words,
  linkargs: words,
  runargs: words,
  cputime: z.coerce.number().optional(),
  memorylimit: z.coerce.number().optional(),
});
type Parameters = z.infer<typeof parametersSchema>;

function parametersOf(question: Question, notes: string[]): Parameters {
  try {
    return parametersSchema.parse(JSON.parse(question.setting('sandboxparams') || '{}'));
  } catch {
    notes.push('Its sandbox parameters could not be read, and are left out.');
    return {};
  }
}

function compilerRules(flags: string[], notes: string[]): Rules {
  const rules: Rules = {};
  const lost: string[] = [];
  for (const flag of flags) {
    const named = flag
      .replace(/^-ansi$/, '-std=c89')
      .replace(/(?<=^-std=(c|gnu))(90|9x|1x|18)$/, (year) => OTHER_NAMES[year] ?? year);
    const standard = STANDARDS.find((one) => named === `-std=${one}`);
    if (standard) {
      rules.standard = standard;
    } else if (!HARMLESS_FLAGS.test(flag) || flag.startsWith('-Werror=')) {
      lost.push(flag);
    }
  }
  if (lost.length > 0) {
    notes.push(`These compiler flags are left out: ${lost.join(' ')}.`);
  }
  if (flags.includes('-Werror') && flags.includes('-Wall') && !flags.includes('-w')) {
    rules.warnings = 'fail';
    notes.push('A warning fails an answer, as before, but gcc now has most of -Wextra too.');
  } else if (flags.includes('-Werror')) {
    notes.push('-Werror is left out, since gcc warns of much more here. See `warnings: fail`.');
  }
  return rules;
}

function limitsOf(question: Question, parameters: Parameters, notes: string[]): Rules {
  function within(given: number, least: number, most: number, unit: string): number | undefined {
    if (!(given > 0)) {
      return undefined;
    }
    const kept = Math.min(Math.max(given, least), most);
    if (kept !== given) {
      notes.push(`Its limit of ${given} ${unit} is now ${kept}, the nearest that is allowed.`);
    }
    return kept;
  }
  const seconds = Number(question.setting('cputimelimitsecs') || parameters.cputime);
  const megabytes = Number(question.setting('memlimitmb') || parameters.memorylimit);
  const cpuSeconds = within(seconds, 0.1, 10, 'seconds');
  const memoryMiB = within(Math.round(megabytes), 16, 384, 'MB');
  return (cpuSeconds ?? memoryMiB) ? { limits: { cpuSeconds, memoryMiB } } : {};
}

export function settingsOf(
  question: Question,
  notes: string[],
): { rules: Rules; args: string[] | undefined; linked: string[] } {
  const parameters = parametersOf(question, notes);
  const unknown = Object.keys(parameters).filter((key) => !(key in parametersSchema.shape));
  if (unknown.length > 0) {
    notes.push(`These sandbox parameters are left out: ${unknown.join(', ')}.`);
  }
  const given = [...(parameters.compileargs ?? USUAL_FLAGS), ...(parameters.linkargs ?? [])];
  const linked = given.filter((word) => word.endsWith('.c'));
  const flags = given.filter((word) => !linked.includes(word));
  return {
    linked,
    rules: {
      ...compilerRules(flags, notes),
      // CodeRunner looks only at what is printed.
      exitStatus: 'any',
      ...limitsOf(question, parameters, notes),
    },
    args: parameters.runargs,
  };
}
