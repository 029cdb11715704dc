// What a student needs in order to work on an exercise on their own computer.
import { isCFile } from '../../../common/answer-paths.ts';
import type { FileSet } from '../../../common/files.ts';
import { localName } from '../../../common/own-editor.ts';
import type { Exercise } from '../../../grader/catalog/exercise.ts';
import { ingredientsOf } from '../../../sandbox/build.ts';
import { versionIdAt, type WorkPlace } from '../assignments/places.ts';
import type { Context } from '../core/access.ts';
import { loadVersion } from '../exercises/versions.ts';

const PROGRAM_NOTE = `# "make" builds ./program.
`;

const FUNCTION_NOTE = `# "make" checks that your code compiles. To run it, write a main that calls it, and
# "make program".
`;

/** The names need no quoting: the exercise format allows nothing in them that make or a shell reads. */
function makefileOf({ kind, build, manifest }: Exercise, names: string[]): string {
  const { flags, includes } = ingredientsOf(build);
  const warnings = ['-Wall', '-Wextra', '-Wno-unused-parameter', '-Wno-sign-compare'];
  const strictness = manifest.warnings === 'fail' ? ['-Werror'] : [];
  return `${kind === 'program' ? PROGRAM_NOTE : FUNCTION_NOTE}
# These stop the program at a memory error. If your compiler lacks them, add CHECKS= after "make".
CHECKS = -fsanitize=address,undefined
CFLAGS = ${[...flags, ...includes, '-g', ...warnings, ...strictness].join(' ')}
SOURCES = ${names.filter(isCFile).join(' ')}
HEADERS = ${names.filter((name) => !isCFile(name)).join(' ')}

.DEFAULT_GOAL = ${kind === 'program' ? 'program' : 'check'}
.PHONY: check

program: $(SOURCES) $(HEADERS)
\t$(CC) $(CFLAGS) $(CHECKS) $(SOURCES) -lm -o program

check:
\t$(CC) $(CFLAGS) -fsyntax-only $(SOURCES)
`;
}

/** It holds only what the exercise's page shows. */
export async function starterFolder(context: Context, place: WorkPlace): Promise<FileSet> {
  const exercise = await loadVersion(context.store, await versionIdAt(context, place));
  const { slug, starter, build, manifest, statement } = exercise;
  const provided = ingredientsOf(build).files;
  const own = Object.entries(starter).map(
    ([name, text]) => [localName(name, slug, Object.keys(provided)), text] as const,
  );
  const code = { ...Object.fromEntries(own), ...provided };
  return {
    'README.md': `# ${manifest.title}\n\n${statement}`,
    Makefile: makefileOf(exercise, Object.keys(code)),
    ...code,
  };
}
