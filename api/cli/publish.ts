// `exercises publish`, which is a client of a server's API, and needs no sandbox or database.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { loadExercise } from '../../grader/catalog/folders.ts';
import { MANIFEST } from '../../grader/catalog/read-manifest.ts';
import { printable } from '../../sandbox/output-text.ts';
import { readSettings } from '../settings.ts';
import { paint, print, progress } from './terminal.ts';

/** Short enough for a proxy. */
const WAIT = '?wait=25';

const publicationSchema = z.object({
  id: z.string(),
  version: z.string(),
  status: z.string(),
  problems: z.array(z.object({ file: z.string(), message: z.string() })),
  courseIds: z.array(z.string()).default([]),
});

type Publication = z.infer<typeof publicationSchema>;

interface Server {
  url: string;
  token: string;
}

function serverToUse(): Server {
  const { publicUrl: url, token } = readSettings();
  if (url === undefined || token === undefined) {
    throw new Error(
      "Set POINTERLAB_URL to the server's address, and POINTERLAB_TOKEN to an instructor's token.",
    );
  }
  return { url, token };
}

async function request({ url, token }: Server, path: string, body?: object): Promise<Publication> {
  const reply = await fetch(`${url}/v1/${path}${WAIT}`, {
    headers: { authorization: `Bearer ${token}`, 'content-type': 'application/json' },
    ...(body && { method: 'POST', body: JSON.stringify(body) }),
    // Following one would turn the POST into a GET, or drop the token.
    redirect: 'manual',
  }).catch((error: unknown) => {
    const cause = error instanceof Error ? (error.cause ?? error) : error;
    throw new Error(`${url} cannot be reached.`, { cause });
  });
  const answer: unknown = await reply.json().catch(() => {});
  const { data: publication } = publicationSchema.safeParse(answer);
  if (!publication) {
    const { data: refusal } = z.object({ detail: z.string() }).safeParse(answer);
    throw new Error(
      refusal?.detail ?? `${url} answered ${reply.status}, and not as Pointerlab does.`,
    );
  }
  return publication;
}

/** Returns 0 if it is published, and 1 if it failed verification. */
export async function publishExercise(
  folder: string,
  { visibility, course }: { visibility?: 'practice' | 'assigned'; course?: string },
): Promise<number> {
  const server = serverToUse();
  if (!existsSync(join(folder, MANIFEST))) {
    throw new Error(`${folder} is not a folder with an ${MANIFEST}.`);
  }
  const { slug, files, ignored } = await loadExercise(folder);
  if (ignored.length > 0) {
    progress(`Ignored, as no part of an exercise: ${printable(ignored.join(', '), 500)}`);
  }
  progress(`Verifying ${slug} at ${server.url}`);
  let publication = await request(server, 'exercises', {
    slug,
    files,
    visibility,
    courseId: course,
  });
  while (['queued', 'running'].includes(publication.status)) {
    publication = await request(server, `publications/${encodeURIComponent(publication.id)}`);
  }
  const { status, version, problems, courseIds } = publication;
  if (status === 'errored') {
    throw new Error('The server could not verify it, through no fault of yours. Try again.');
  }
  if (status !== 'published') {
    print(`${paint('red', '✗')} ${slug} is not published`);
    problems.forEach(({ file, message }) => print(`    ${printable(`${file}: ${message}`)}`));
    return 1;
  }
  const reach = courseIds.length > 0 ? ', for your own courses only' : '';
  print(`${paint('green', '✓')} ${slug} is published as version ${printable(version)}${reach}`);
  return 0;
}
