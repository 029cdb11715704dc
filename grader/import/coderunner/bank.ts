// Reads a question bank that Moodle has exported as XML.
import { ImportError, type Imported } from '../imported.ts';
import { exerciseOf } from './exercise.ts';
import { isPrototype, nameOf, questionOf, typeOf } from './question.ts';
import { childOf, childrenOf, parseXml, type Element } from './xml.ts';

const MOST_QUESTIONS = 5000;
/** Of all the exercises together. A prototype's files and template are repeated in each. */
const MOST_WRITTEN_MIB = 256;

function importQuestion(element: Element, prototypes: Map<string, Element>): Imported {
  const name = nameOf(element);
  const skipped = (why: string): Imported => ({ name, files: undefined, notes: [why] });
  const { type = 'untyped' } = element.attributes;
  if (type !== 'coderunner') {
    return skipped(`Its type is ${type}, and not CodeRunner.`);
  }
  if (isPrototype(element)) {
    return skipped('It is a prototype, which defines a type of question.');
  }
  try {
    return exerciseOf(questionOf(element, prototypes.get(typeOf(element))));
  } catch (error) {
    if (error instanceof ImportError) {
      return skipped(error.message);
    }
    throw error;
  }
}

export function readQuestionBank(xml: string): Imported[] {
  const quiz = childOf(parseXml(xml), 'quiz');
  if (!quiz) {
    throw new ImportError('it has no <quiz>. Export the questions in Moodle XML format.');
  }
  const questions = childrenOf(quiz, 'question').filter(
    ({ attributes }) => attributes['type'] !== 'category',
  );
  if (questions.length === 0) {
    throw new ImportError('it holds no question.');
  }
  if (questions.length > MOST_QUESTIONS) {
    throw new ImportError(`it holds more than ${MOST_QUESTIONS} questions. Export it in parts.`);
  }
  const prototypes = new Map(questions.filter(isPrototype).map((one) => [typeOf(one), one]));
  let bytes = 0;
  return questions.map((one) => {
    const imported = importQuestion(one, prototypes);
    bytes += Object.values(imported.files ?? {}).reduce((sum, { length }) => sum + length, 0);
    if (bytes > MOST_WRITTEN_MIB * 1024 * 1024) {
      throw new ImportError(`it would fill more than ${MOST_WRITTEN_MIB} MiB. Export it in parts.`);
    }
    return imported;
  });
}
