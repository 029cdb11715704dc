// The code in a request: `source`, `files`, or the files of a form.
import { z } from 'zod';
import { AnswerTooLarge, UnusableAnswer } from '../../../common/answer-paths.ts';
import { LONE_SOURCE, type FileSet } from '../../../common/files.ts';
import { decodeText, NotText } from '../../../common/text-file.ts';
import { uploadOfFile, uploadOfFiles, type Upload } from '../../../grader/intake/upload.ts';
import { acceptSource } from '../core/intake.ts';
import { Refusal } from '../core/refusal.ts';

/** By the names that they had on the sender's computer. */
export type FormFiles = Map<string, Buffer>;

export const sourceSchema = z
  .custom<string | FormFiles>((value) => typeof value === 'string' || value instanceof Map, {
    error: ({ input }) =>
      input === undefined ? 'is required' : 'must be a string or uploaded files',
  })
  .meta({ type: 'string' });

/** The fields of a request that carries code. Check it with `hasOneCodeField`. */
export const CODE_FIELDS = {
  source: sourceSchema
    .optional()
    .describe('One C file, up to 256 KiB. In a multipart form: a file, several files, or a zip.'),
  files: z
    .record(z.string().max(300), z.string())
    .optional()
    .describe('In place of `source`: the text of each file, by its name.'),
};

interface Code {
  source?: string | FormFiles | undefined;
  files?: FileSet | undefined;
}

export const hasOneCodeField = z.refine<Code>(
  ({ source, files }) => (source === undefined) !== (files === undefined),
  {
    path: ['source'],
    error: 'is required, or else `files`, but not both',
    // Even if another field is wrong, so that one reply names every fault.
    when: ({ value }) => typeof value === 'object' && value !== null && !Array.isArray(value),
  },
);

/** It has been unpacked, but not yet held to an exercise. */
export interface SentCode {
  upload: Upload;
  field: 'source' | 'files';
}

function asRefusal(error: unknown, field: string): unknown {
  return error instanceof UnusableAnswer
    ? new Refusal(error instanceof AnswerTooLarge ? 'too-large' : 'unusable', error.message, field)
    : error;
}

async function uploadOf({ source, files = {} }: Code): Promise<Upload> {
  if (source === undefined) {
    return uploadOfFiles(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)]));
  }
  if (typeof source === 'string') {
    return { kind: 'lone', name: '', content: Buffer.from(source) };
  }
  const [first, another] = source;
  return first && !another ? uploadOfFile(first[1], first[0]) : uploadOfFiles(source);
}

export async function receiveCode(code: Code): Promise<SentCode> {
  const field = code.source === undefined ? 'files' : 'source';
  try {
    return { upload: await uploadOf(code), field };
  } catch (error) {
    throw asRefusal(error, field);
  }
}

/** The files to store. `take` picks them out, and each must then be source. */
export function acceptFiles(
  { upload, field }: SentCode,
  take: (upload: Upload) => FileSet<Buffer>,
): FileSet<Buffer<ArrayBuffer>> {
  try {
    return Object.fromEntries(
      Object.entries(take(upload)).map(([name, content]) => [
        name,
        acceptSource(content, field, name === LONE_SOURCE ? undefined : name),
      ]),
    );
  } catch (error) {
    throw asRefusal(error, field);
  }
}

/** The source files in an upload as text, by their paths. Nothing is stored. */
export async function unpack(source: string | FormFiles): Promise<FileSet> {
  const { upload, field } = await receiveCode({ source });
  const sources =
    upload.kind === 'set' ? upload.sources : { [LONE_SOURCE]: acceptSource(upload.content) };
  return Object.fromEntries(
    Object.entries(sources).map(([path, content]) => {
      try {
        return [path, decodeText(content)];
      } catch (error) {
        throw error instanceof NotText
          ? new Refusal('unusable', `${path} ${error.message}.`, field)
          : error;
      }
    }),
  );
}
