// Makes an exercise of one file of Unity tests and the files around it.
import { basename, extname } from 'node:path';
import { stringify } from 'yaml';
import { z } from 'zod';
import type { FileSet } from '../../common/files.ts';
import { STANDARDS } from '../../sandbox/build.ts';
import { codeOf, functionsIn, withoutComments } from '../catalog/c-outline.ts';
import { MANIFEST } from '../catalog/read-manifest.ts';
import { testFunctionsIn, TESTS } from '../catalog/unity-tests.ts';
import { ImportError, type Imported } from './imported.ts';

export interface UnitySource {
  name: string;
  paths: string[];
  testFile: string;
  /** All those in the folder, this one too. */
  testFiles: string[];
  read: (path: string) => string;
}

const CONFIG = '.meta/config.json';
const STATEMENT = ['introduction', 'instructions', 'instructions.append'].map(
  (name) => `.docs/${name}.md`,
);
const INCLUDES_UNITY = /^[ \t]*#[ \t]*include[ \t]*["<]([^">\n]*\/)?unity(_fixture)?\.h[">]/m;
const LOCAL_INCLUDE = /^([ \t]*#[ \t]*include[ \t]*)"([^"\n]+)"/gm;
/** What our unity.h does, or has no need of. */
const HARMLESS_DEFINE = /^-DUNITY_(SUPPORT_64|OUTPUT_COLOR|INCLUDE_\w+)$/;

const paths = z.array(z.string()).default([]);
const configSchema = z.object({
  files: z.object({ solution: paths, example: paths, exemplar: paths }).prefault({}),
});

export function usesUnity(text: string): boolean {
  const hasTests =
    /\b(RUN_TEST|TEST_GROUP)\b/.test(codeOf(text)) || testFunctionsIn(text).length > 0;
  return hasTests && INCLUDES_UNITY.test(withoutComments(text));
}

function readConfig({ paths: all, read }: UnitySource): z.infer<typeof configSchema> {
  try {
    return configSchema.parse(all.includes(CONFIG) ? JSON.parse(read(CONFIG)) : {});
  } catch {
    throw new ImportError(`${CONFIG} is not the JSON that Exercism writes.`);
  }
}

/** The example that stands for a file: the one of its name, or else the only one of its kind. */
function exampleFor(path: string, handedIn: string[], examples: string[]): string | undefined {
  const alike = (some: string[]): string[] => some.filter((one) => extname(one) === extname(path));
  const isOnlyOne = alike(handedIn).length === 1 && alike(examples).length === 1;
  return isOnlyOne ? alike(examples)[0] : examples.find((one) => basename(one) === basename(path));
}

/** Which of the folder's C files are handed in, solve it, or are provided. */
function sortSources(source: UnitySource, notes: string[]): { submit: string[]; files: FileSet } {
  const { files: listed } = readConfig(source);
  const all = source.paths.filter(
    (path) => /\.[ch]$/.test(path) && !source.testFiles.includes(path),
  );
  const named = [...listed.example, ...listed.exemplar];
  const examples = all.filter(
    (path) => named.includes(path) || /(^|\/)(example|exemplar)\.[ch]$/.test(path),
  );
  const visible = all.filter((path) => !path.startsWith('.') && !examples.includes(path));
  const helpers = visible.filter(
    (path) => path.endsWith('.c') && INCLUDES_UNITY.test(source.read(path)),
  );
  notes.push(
    ...helpers.map(
      (path) => `${path} was left out, as only ${TESTS} can use Unity. Move its code there.`,
    ),
  );
  const sources = visible.filter((path) => !helpers.includes(path));
  const handedIn =
    listed.solution.length > 0
      ? listed.solution
      : sources.filter((path) => !/^tests?\//.test(path));
  if (!handedIn.some((path) => path.endsWith('.c'))) {
    throw new ImportError('There is no C file beside the tests for students to hand in.');
  }

  // All of an exercise's sources are compiled in one folder, under these names.
  const names = new Map([...sources, ...handedIn].map((path) => [basename(path), basename(path)]));
  const solvedBy = new Map(handedIn.map((path) => [path, exampleFor(path, handedIn, examples)]));
  solvedBy.forEach((example, path) => example && names.set(basename(example), basename(path)));
  const read = (path: string): string =>
    (all.includes(path) ? source.read(path) : '').replaceAll(
      LOCAL_INCLUDE,
      (_, directive: string, included: string) =>
        `${directive}"${names.get(basename(included)) ?? included}"`,
    );

  const files: FileSet = {};
  for (const [path, example] of solvedBy) {
    files[`solution/${basename(path)}`] = read(example ?? path);
    // With no example, the code that is there may be the answer, which students must not get.
    files[`starter/${basename(path)}`] =
      examples.length > 0 || path.endsWith('.h') ? read(path) : '';
  }
  for (const path of sources.filter((one) => !handedIn.includes(one))) {
    files[`provided/${basename(path)}`] = read(path);
  }
  if (examples.length === 0) {
    notes.push(
      'There is no example solution, so the code beside the tests is in solution/. The starter has its headers, and empty C files.',
    );
  }
  const unused = examples.filter((path) => ![...solvedBy.values()].includes(path));
  notes.push(
    ...unused.map((path) => `${path} was left out, as it stands for no file that is handed in.`),
  );
  return { submit: handedIn.map((path) => basename(path)), files };
}

function buildRules(
  { paths: all, read }: UnitySource,
  notes: string[],
): { standard?: string; warnings?: 'fail' } {
  const makefile = all.find((path) => path.toLowerCase() === 'makefile');
  const flags = new Set(
    makefile &&
      read(makefile)
        .replaceAll(/#.*/g, '')
        .match(/(?<=[\s=])-\S+/g),
  );
  const standard = STANDARDS.find((one) => flags.has(`-std=${one}`));
  const lost = [...flags].filter(
    (flag) =>
      /^-(D|std=|l(?!m$))/.test(flag) && !HARMLESS_DEFINE.test(flag) && flag !== `-std=${standard}`,
  );
  if (lost.length > 0) {
    notes.push(`The makefile's ${lost.join(' ')} could not be carried over.`);
  }
  return { ...(standard && { standard }), ...(flags.has('-Werror') && { warnings: 'fail' }) };
}

function notesOnTests(tests: string): string[] {
  const code = codeOf(tests);
  const mentions = Map.groupBy(code.match(/\w+/g) ?? [], (word) => word);
  const isRun = (name: string): boolean => (mentions.get(name)?.length ?? 0) > 1;
  const neverRun = functionsIn(tests).has('main')
    ? testFunctionsIn(tests).filter((name) => !isRun(name))
    : [];
  return [
    ...(/\bTEST_IGNORE/.test(code) ? ['The tests that have a TEST_IGNORE now run and count.'] : []),
    ...neverRun.map((name) => `${name} is no case, because main does not run it.`),
    ...(/^[ \t]*#[ \t]*if/m.test(code) ? ['A test that an #if leaves out is no case.'] : []),
  ];
}

/** It goes under the exercise's title, and Exercism's own boxes become quotations. */
function asSection(markdown: string): string {
  return markdown
    .trim()
    .replace(/^# .*append\b.*/i, '')
    .replace(/^# /, '## ')
    .replaceAll(/^(~{3,}|`{3,})exercism\/\w+\n([^]*?)\n\1$/gm, (_box, _fence, text: string) =>
      text.replaceAll(/^/gm, '> '),
    )
    .trim();
}

function statementOf({ paths: all, read }: UnitySource, notes: string[]): string {
  const parts = STATEMENT.filter((path) => all.includes(path));
  const used = parts.length > 0 ? parts : all.filter((path) => path.toLowerCase() === 'readme.md');
  if (used.length === 0) {
    notes.push('It has no statement. Write one in statement.md.');
  }
  const others = all.filter(
    (path) => !used.includes(path) && !/\.[ch]$|^\.meta\/|(^|\/)(\.[^/]*|makefile)$/i.test(path),
  );
  if (others.length > 0) {
    notes.push(`Left out: ${others.join(', ')}. If a test opens one, put it in files/.`);
  }
  return used.map((path) => `${asSection(read(path))}\n`).join('\n');
}

export function readUnityExercise(source: UnitySource): Imported {
  const { name, testFile } = source;
  const tests = source.read(testFile);
  if (/\bTEST_GROUP\b/.test(codeOf(tests))) {
    return {
      name,
      files: undefined,
      notes: [`${testFile} uses Unity's fixture extension, which is not supported.`],
    };
  }
  const notes = notesOnTests(tests);
  const { submit, files } = sortSources(source, notes);
  const title = name.replaceAll(/[-_]+/g, ' ').replace(/^./, (letter) => letter.toUpperCase());
  const manifest = stringify({ title, kind: 'unity', submit, ...buildRules(source, notes) });
  const statement = `# ${title}\n\n${statementOf(source, notes)}`;
  return {
    name,
    files: { [MANIFEST]: manifest, 'statement.md': statement, [TESTS]: tests, ...files },
    notes,
  };
}
