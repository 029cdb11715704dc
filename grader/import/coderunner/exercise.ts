// Makes an exercise of one CodeRunner question.
import type { FileSet } from '../../../common/files.ts';
import { ImportError, type Imported } from '../imported.ts';
import { isPlainPath } from '../names.ts';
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

function weightOf({ mark, isPrecheckOnly }: Test): number | undefined {
  const weight = mark > 0 && !isPrecheckOnly ? mark : LEAST_WEIGHT;
  return weight === 1 ? undefined : weight;
}

/** There they all lie in the working folder, where the compiler finds the headers too. */
function supportFilesOf(question: Question, notes: string[]): FileSet<Buffer> {
  const files: FileSet<Buffer> = {};
  for (const { name, bytes } of question.supportFiles) {
    if (!isPlainPath(name) || name.includes('/')) {
      notes.push(`The support file ${JSON.stringify(name)} is left out: that is not a plain name.`);
    } else {
      files[`${name.endsWith('.h') ? 'provided' : 'files'}/${name}`] = bytes;
    }
  }
  return files;
}

function answerFiles(question: Question): FileSet {
  const [answer, preload] = [question.field('answer'), question.field('answerpreload')];
  return {
    ...(answer !== '' && { 'solution.c': endingInNewline(answer) }),
    ...(preload !== '' && { 'starter.c': endingInNewline(preload) }),
  };
}

/** It throws an ImportError if the question cannot be carried over. */
export function exerciseOf(question: Question): Imported {
  if (question.type !== 'c_program' || question.template !== '') {
    throw new ImportError(`Its type is ${question.type}, and not c_program.`);
  }
  if (question.tests.length === 0) {
    throw new ImportError('It has no test.');
  }
  const notes: string[] = [];
  const grader = graderOf(question);
  const { rules, args } = settingsOf(question, notes);
  const cases = question.tests.map((test, index): ImportedCase => ({
    name: '',
    hidden: test.display !== 'SHOW' && test.display !== 'HIDE_IF_SUCCEED',
    files: { in: endingInNewline(test.stdin), out: grader.outFile(test.expected, index + 1) },
    settings: { weight: weightOf(test), args },
  }));
  const files = {
    ...programFiles(question.name, { ...rules, ...grader.rules }, cases),
    'statement.md': statementOf(question, notes),
    ...answerFiles(question),
    ...supportFilesOf(question, notes),
  };
  return { name: question.name, files, notes: [...lossesOf(question), ...notes] };
}
