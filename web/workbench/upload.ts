// Reads the files or the zip that a student chooses, and gives each file its place in the editor.
import { z } from 'zod/mini';
import { isCalled, isCFile, isSource, listed, matchPaths } from '../../common/answer-paths.ts';
import { LONE_SOURCE, type FileSet } from '../../common/files.ts';
import { withPlainIncludes } from '../../common/includes.ts';
import { readChosenFile } from '../../common/text-file.ts';
import { send } from '../api/client.ts';

const LARGEST_SOURCE_KIB = 256;
const LARGEST_ZIP_MIB = 16;

const unpackedSchema = z.object({ files: z.record(z.string(), z.string()) });

interface Names {
  own: string[];
  provided: string[];
}

function isZip({ name }: File): boolean {
  return /\.zip$/i.test(name);
}

async function unpack(zip: File): Promise<FileSet> {
  if (zip.size > LARGEST_ZIP_MIB * 1024 * 1024) {
    throw new Error(`${zip.name} is larger than the limit of ${LARGEST_ZIP_MIB} MiB.`);
  }
  const form = new FormData();
  form.append('source', zip);
  return unpackedSchema.parse(await (await send('v1/unpack', form)).json()).files;
}

async function readSources(chosen: File[]): Promise<FileSet> {
  const named = chosen
    .filter(({ name }) => isSource(name))
    .map(async (file) => [file.name, await readChosenFile(file, LARGEST_SOURCE_KIB)] as const);
  return Object.fromEntries(await Promise.all(named));
}

function placed(sources: FileSet, { own, provided }: Names): FileSet {
  const paths = Object.keys(sources);
  const submit = own.includes(LONE_SOURCE) ? null : own;
  const matched = Object.entries(matchPaths(paths, { submit, provided }));
  if (matched.length === 0) {
    const wanted = submit ? listed(submit) : 'one C file of your own';
    throw new Error(`Nothing was taken from what you chose. The editor takes ${wanted}.`);
  }
  const around = { names: [...own, ...provided], paths };
  return Object.fromEntries(
    matched.map(([name, path]) => [name, withPlainIncludes(path, sources[path] ?? '', around)]),
  );
}

/** One file by itself stands for the only C file, unless its name says that it is another. */
function standsFor({ name }: File, { own, provided }: Names): string | undefined {
  const [only, another] = own.filter(isCFile);
  const isKnown = [...own, ...provided].some((one) => isCalled(name, one));
  return another !== undefined || isKnown || /\.h$/i.test(name) ? undefined : only;
}

/** Some or all of the student's own files. It throws, in words for them, if there are none. */
export async function readUpload(chosen: File[], names: Names): Promise<FileSet> {
  const lone = chosen.length === 1 ? chosen[0] : undefined;
  if (lone && isZip(lone)) {
    return placed(await unpack(lone), names);
  }
  const name = lone && standsFor(lone, names);
  return lone && name !== undefined
    ? { [name]: await readChosenFile(lone, LARGEST_SOURCE_KIB) }
    : placed(await readSources(chosen), names);
}
