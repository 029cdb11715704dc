// Reads JSON and multipart bodies into the same shape, so that one schema checks either.
import { isUtf8 } from 'node:buffer';
import multipart from '@fastify/multipart';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { LARGEST_ZIP_BYTES } from '../../../grader/intake/limits.ts';
import { Refusal } from '../../classroom/core/refusal.ts';
import { LARGEST_STDIN_BYTES } from '../../classroom/submissions/run-requests.ts';
import type { FormFiles } from '../../classroom/submissions/uploads.ts';

const LARGEST_FORM_BYTES = LARGEST_ZIP_BYTES + 2 * LARGEST_STDIN_BYTES;
const MOST_PARTS = 200;
const OTHER_FILES = new Set(['stdin', 'header']);
/** A browser sends a field that was not filled in as empty. Only for these does that mean something. */
const MAY_BE_EMPTY = new Set(['source', 'args', ...OTHER_FILES]);

interface Part {
  name: string;
  value: unknown;
  /** Set for a file of the source. */
  file?: [name: string, content: Buffer];
}

async function* formParts(request: FastifyRequest): AsyncGenerator<Part> {
  let size = 0;
  for await (const part of request.parts()) {
    // Any other file is source whatever its field is called, as in `curl -F file=@answer.c`.
    const isSource = part.type === 'file' && !OTHER_FILES.has(part.fieldname);
    const name = isSource ? 'source' : part.fieldname;
    const value = part.type === 'file' ? await part.toBuffer() : part.value;
    // A field that is sent as JSON arrives parsed.
    size += Buffer.isBuffer(value) ? value.length : (JSON.stringify(value)?.length ?? 0);
    const isCut = part.type === 'file' ? part.file.truncated : part.valueTruncated;
    if (isCut || size > LARGEST_FORM_BYTES) {
      throw new Refusal(
        'too-large',
        `${name} is too large. A source file may be 256 KiB, stdin 1 MiB, and a zip 16 MiB.`,
        name,
      );
    }
    if (value === '' && !MAY_BE_EMPTY.has(name)) {
      continue;
    }
    yield isSource && Buffer.isBuffer(value)
      ? { name, value, file: [part.filename, value] }
      : { name, value };
  }
}

async function readForm(request: FastifyRequest): Promise<Record<string, unknown>> {
  const fields = new Map<string, unknown>();
  const files: FormFiles = new Map();
  const args: unknown[] = [];
  try {
    for await (const { name, value, file } of formParts(request)) {
      const gathered = file ? files : name === 'args' ? args : undefined;
      if (fields.has(name) && (gathered === undefined || fields.get(name) !== gathered)) {
        throw new Refusal('invalid', `The form has more than one ${name}.`, name);
      }
      if (file && files.has(file[0])) {
        throw new Refusal('invalid', `The form has more than one ${file[0]}.`, name);
      }
      if (file) {
        files.set(...file);
      } else if (name === 'args') {
        args.push(value);
      }
      fields.set(name, gathered ?? value);
    }
  } catch (error) {
    const reason = error instanceof Error ? error.message : String(error);
    throw error instanceof Refusal
      ? error
      : new Refusal('invalid', `The multipart form cannot be read: ${reason}`, 'body');
  }
  return Object.fromEntries(fields);
}

export async function acceptBodies(app: FastifyInstance): Promise<void> {
  const parseJson = app.getDefaultJsonParser('error', 'error');
  app.removeAllContentTypeParsers();
  app.addContentTypeParser(
    'application/json',
    { parseAs: 'buffer' },
    (request, body: Buffer, done) => {
      if (body.length === 0) {
        done(null, undefined);
      } else if (isUtf8(body)) {
        void parseJson(request, body.toString(), done);
      } else {
        done(
          new Refusal(
            'invalid',
            'JSON must be UTF-8. A file in another encoding can be uploaded as a form.',
            'body',
          ),
        );
      }
    },
  );

  await app.register(multipart, {
    throwFileSizeLimit: false,
    limits: { fileSize: LARGEST_ZIP_BYTES, fieldSize: LARGEST_STDIN_BYTES, parts: MOST_PARTS },
  });
  app.addHook('preValidation', async (request) => {
    if (['POST', 'PUT', 'PATCH'].includes(request.method)) {
      request.body = request.isMultipart() ? await readForm(request) : (request.body ?? {});
    }
  });
}
