// A question's template puts C before the student's answer, and each test's code after it.
// Templates are written in Twig. Only what pastes text is understood.
import { ImportError } from '../imported.ts';
import type { Question, Test } from './question.ts';

export interface Surroundings {
  header: string;
  /** One for each test. None if the answer is the whole program. */
  codes: string[] | undefined;
}

const HEADERS = ['ctype', 'math', 'stdbool', 'stdio', 'stdlib', 'string'];

const ANSWER = /\{\{-?\s*STUDENT_ANSWER\s*-?\}\}/;
const TWIG = /\{[{%#]/;
const TWIG_TAGS = /\{\{-?([^{}]*?)-?\}\}|\{%-?([^{}]*?)-?%\}|\{#[^#]*#\}/g;
const FIELDS = new Map<string, 'code' | 'extra' | 'stdin'>([
  ['testcode', 'code'],
  ['extra', 'extra'],
  ['stdin', 'stdin'],
]);
const LONGEST_TEMPLATE = 100_000;

/** CodeRunner adds a semicolon, so many tests leave theirs out. */
function mainAround({ code }: Test): string {
  const text = code.trim();
  const lastLine = text.slice(text.lastIndexOf('\n') + 1);
  const ending = /\/\/|^\s*#/.test(lastLine) ? '\n;' : /(^|;)$/.test(text) ? '' : ';';
  // Indenting would change a string that is continued on the next line.
  const body = (text + ending).replaceAll(/(?<!\\\n)^(?=.)/gm, '    ');
  return `int main(void)\n{\n${body}\n    return 0;\n}\n`;
}

function refusal(what: string): ImportError {
  return new ImportError(`Its template cannot be carried over: ${what}.`);
}

/** As if this were the only test, which is how CodeRunner runs those that read input. */
function expand(template: string, question: Question, test?: Test): string {
  const open: string[] = [];
  let [text, end, variable] = ['', 0, 'TEST'];
  for (const match of template.matchAll(TWIG_TAGS)) {
    const isPasted = !open.includes('between');
    text += isPasted ? template.slice(end, match.index) : '';
    end = match.index + match[0].length;
    if (text.length > LONGEST_TEMPLATE) {
      throw refusal('it makes too much code');
    }
    const [value, statement] = [match[1]?.trim(), match[2]?.trim().replaceAll(/\s+/g, ' ')];
    const [owner, name = '', ...rest] = value?.split('.') ?? [];
    const field = owner === variable && rest.length === 0 ? FIELDS.get(name) : undefined;
    const looped = /^for (\w+) in TESTCASES$/.exec(statement ?? '')?.[1];
    if (value === 'QUESTION.globalextra') {
      text += isPasted ? question.field('globalextra') : '';
    } else if (test && field) {
      text += isPasted ? test[field] : '';
    } else if (test && looped) {
      variable = looped;
      open.push('loop');
    } else if (/^if not loop\.(last|first)$/.test(statement ?? '')) {
      open.push('between');
    } else if (statement === 'endfor' || statement === 'endif') {
      open.pop();
    } else if (!match[0].startsWith('{#')) {
      throw refusal(`it has ${match[0].slice(0, 60)}${test ? '' : ' before the answer'}`);
    }
  }
  return text + template.slice(end);
}

function fromTemplate(question: Question): Surroundings {
  const { template, tests } = question;
  if (template.length > LONGEST_TEMPLATE || TWIG.test(template.replaceAll(TWIG_TAGS, ''))) {
    throw refusal('it is too involved');
  }
  const [before = '', after, again] = template.split(ANSWER);
  if (after === undefined || again !== undefined) {
    throw refusal('it does not paste the answer once, as it is');
  }
  return {
    header: expand(before, question).trim(),
    codes:
      after.trim() === ''
        ? undefined
        : tests.map((test) => `${expand(after, question, test).trim()}\n`),
  };
}

export function surroundingsOf(question: Question): Surroundings {
  if (question.template !== '') {
    return fromTemplate(question);
  }
  return question.type === 'c_function'
    ? {
        header: HEADERS.map((name) => `#include <${name}.h>`).join('\n'),
        codes: question.tests.map(mainAround),
      }
    : { header: '', codes: undefined };
}
