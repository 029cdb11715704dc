// Reads JSON and multipart bodies into the same shape, so that one schema checks either.
import { isUtf8 } from 'node:buffer';
import multipart from '@fastify/multipart';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { Refusal } from '../../classroom/core/refusal.ts';
import { LARGEST_STDIN_BYTES } from '../../classroom/submissions/runs.ts';

const LARGEST_PART_BYTES = LARGEST_STDIN_BYTES;
const OTHER_FILES = new Set(['stdin', 'header']);

async function* formParts(request: FastifyRequest): AsyncGenerator<[string, unknown]> {
  for await (const part of request.parts()) {
    const value = part.type === 'file' ? await part.toBuffer() : part.value;
    // Any other file is the source whatever its field is called, as in `curl -F file=@answer.c`.
    const name =
      part.type === 'file' && !OTHER_FILES.has(part.fieldname) ? 'source' : part.fieldname;
    if (part.type === 'file' ? part.file.truncated : part.valueTruncated) {
      throw new Refusal(
        'too-large',
        `${name} is too large. A source may be 256 KiB, and any other file in a form 1 MiB.`,
        name,
      );
    }
    yield [name, value];
  }
}

async function readForm(request: FastifyRequest): Promise<Record<string, unknown>> {
  const fields = new Map<string, unknown>();
  try {
    for await (const [name, value] of formParts(request)) {
      if (fields.has(name)) {
        throw new Refusal('invalid', `The form has more than one ${name}.`, name);
      }
      fields.set(name, value);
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
    limits: { fileSize: LARGEST_PART_BYTES, fieldSize: LARGEST_PART_BYTES, parts: 4 },
  });
  app.addHook('preValidation', async (request) => {
    if (['POST', 'PUT', 'PATCH'].includes(request.method)) {
      request.body = request.isMultipart() ? await readForm(request) : (request.body ?? {});
    }
  });
}
