// Makes an exercise of one CodeRunner question.
import type { FileSet } from '../../../common/files.ts';
import { EXERCISE_HEADER } from '../../../sandbox/build.ts';
import { CHECKER } from '../../catalog/exercise.ts';
import { ImportError, type Imported } from '../imported.ts';
import {
  endingInNewline,
  LEAST_WEIGHT,
  programFiles,
  type ImportedCase,
} from '../program-files.ts';
import { graderOf } from './graders.ts';
import { lossesOf } from './losses.ts';
import type { Question, Test } from './question.ts';
import { settingsOf } from './settings.ts';
import { statementOf } from './statement.ts';
import { supportFilesOf } from './support-files.ts';
import { surroundingsOf } from './template.ts';

const MOST_TESTS = 1000;

function weightOf({ mark, isPrecheckOnly }: Test): number | undefined {
  const weight = mark > 0 && !isPrecheckOnly ? mark : LEAST_WEIGHT;
  return weight === 1 ? undefined : weight;
}

function answerFiles(question: Question): FileSet {
  const [answer, preload] = [question.field('answer'), question.field('answerpreload')];
  return {
    ...(answer !== '' && { 'solution.c': endingInNewline(answer) }),
    ...(preload !== '' && { 'starter.c': endingInNewline(preload) }),
  };
}

/** A type of the course's own will do, if the file has its prototype and that is for C. */
function requireC(question: Question): void {
  const isBuiltIn = ['c_function', 'c_program'].includes(question.type);
  const language = question.setting('language') || (isBuiltIn ? 'C' : '');
  if (language === '' || (!isBuiltIn && question.template === '')) {
    throw new ImportError(`Its type is ${question.type}, and not c_function or c_program.`);
  }
  if (language.toUpperCase() !== 'C') {
    throw new ImportError(`It is run as ${language}, and not as C.`);
  }
}

function requireFixedText(question: Question): void {
  const texts = [
    ...['questiontext', 'answer', 'answerpreload'].map((name) => question.field(name)),
    ...question.tests.flatMap(({ code, stdin, expected, extra }) => [code, stdin, expected, extra]),
  ];
  if (Number(question.field('twigall')) > 0 && texts.some((text) => /\{[{%]/.test(text))) {
    throw new ImportError('Its text or tests are filled in by Twig for each student.');
  }
  if (/^(html|.*gapfiller|table|graph)$/i.test(question.setting('uiplugin'))) {
    throw new ImportError('It is answered in a form, and not as a file of C.');
  }
}

/** It throws an ImportError if the question cannot be carried over. */
export function exerciseOf(question: Question): Imported {
  requireC(question);
  requireFixedText(question);
  if (question.tests.length === 0) {
    throw new ImportError('It has no test.');
  }
  if (question.tests.length > MOST_TESTS) {
    throw new ImportError(`It has more than ${MOST_TESTS} tests.`);
  }
  const notes: string[] = [];
  const grader = graderOf(question);
  const { rules, args, linked } = settingsOf(question, notes);
  const { header, codes } = surroundingsOf(question);
  if (question.template !== '' && header + (codes?.join('') ?? '') !== '') {
    notes.push(
      'Its own template is now exercise.h and the .test.c files. Students can read those, except for hidden cases.',
    );
  }
  const cases = question.tests.map((test, index): ImportedCase => ({
    name: '',
    hidden: test.display !== 'SHOW' && test.display !== 'HIDE_IF_SUCCEED',
    files: {
      in: endingInNewline(test.stdin),
      out: grader.outFile(test.expected, index + 1),
      ...(codes && { 'test.c': codes[index] ?? '' }),
    },
    settings: { weight: weightOf(test), args },
  }));
  const files = {
    ...programFiles(question.name, { ...rules, ...grader.rules }, cases),
    'statement.md': statementOf(question, notes),
    ...(header !== '' && { [EXERCISE_HEADER]: `${header}\n` }),
    ...(grader.checker !== undefined && { [CHECKER]: grader.checker }),
    ...answerFiles(question),
    ...supportFilesOf(question, linked, notes),
  };
  return { name: question.name, files, notes: [...lossesOf(question), ...notes] };
}
