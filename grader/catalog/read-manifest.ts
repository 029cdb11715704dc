// Reads exercise.yaml, and says in plain words what is wrong with one.
import { isCollection, isScalar, parseDocument, YAMLError, type Document } from 'yaml';
import { ExerciseError } from './exercise-error.ts';
import { manifestSchema, type Manifest } from './manifest.ts';

export const MANIFEST = 'exercise.yaml';

/** Text pasted from a web page brings them. They look like spaces, and to YAML they are letters. */
function noteOnOddSpaces(text: string): string {
  const line = text.split('\n').findIndex((one) => /(^ *-?|:)[^\P{Zs} ]/u.test(one)) + 1;
  return line === 0 ? '' : ` (Line ${line} has a no-break or wide space. Type a plain one.)`;
}

/** YAML reads `title: 3237` or `note: 1.50` as a number. Where text is wanted, it is taken as typed. */
function readYaml(text: string): unknown {
  const document = parseDocument(text, { logLevel: 'error' });
  if (document.errors[0]) {
    throw document.errors[0];
  }
  for (const issue of manifestSchema.safeParse(document.toJS()).error?.issues ?? []) {
    const wantsText = issue.code === 'invalid_type' && issue.expected === 'string';
    const node = wantsText && nodeAt(document, issue.path);
    if (isScalar(node) && node.value !== null) {
      node.value = node.source;
    }
  }
  return document.toJS();
}

/** A key that YAML has read as a number, such as a case called 1, is a string in the path. */
function nodeAt(document: Document, path: PropertyKey[]): unknown {
  return path.reduce<unknown>(
    (node, key) =>
      isCollection(node) ? (node.get(key, true) ?? node.get(Number(key), true)) : undefined,
    document.contents,
  );
}

const TYPE_WORDS: Record<string, string> = {
  string: 'text. Put it in quotes if it holds a colon, or starts with a bracket',
  number: 'a number',
  boolean: 'true or false',
  int: 'a whole number',
  array: 'a list, such as [one, two]',
};

function wrongType(expected: string, given: unknown): string {
  return given === undefined || given === null
    ? 'is required'
    : `must be ${TYPE_WORDS[expected] ?? 'a group of `name: value` lines'}`;
}

export function parseManifest(slug: string, text: string): Manifest {
  const refusal = (reason: string): ExerciseError =>
    new ExerciseError(slug, MANIFEST, reason + noteOnOddSpaces(text));
  let data: unknown;
  try {
    data = readYaml(text);
  } catch (error) {
    throw refusal(`${error instanceof YAMLError ? error.message.split(':\n')[0] : String(error)}.`);
  }
  const result = manifestSchema.safeParse(data ?? {}, {
    error: (issue) =>
      issue.code === 'invalid_type' ? wrongType(issue.expected, issue.input) : undefined,
  });
  if (!result.success) {
    const problems = result.error.issues.map(({ path, message }) =>
      path.length > 0 ? `${path.join('.')}: ${message}` : message,
    );
    throw refusal(problems.join('; '));
  }
  return result.data;
}
