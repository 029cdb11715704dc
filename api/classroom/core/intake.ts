// The checks that a submission and a run both pass before they are queued.
import { LARGEST_SOURCE_BYTES, readSource } from '../../../grader/grading/source.ts';
import type { Prisma } from '../../database/generated/client.ts';
import { sql } from '../../database/sql.ts';
import type { Band, QueueOwner } from '../../database/turns.ts';
import type { Context } from './access.ts';
import { Refusal } from './refusal.ts';

export function bytesWithin(
  content: string | Buffer,
  largest: number,
  field: string,
  name = field,
): Buffer<ArrayBuffer> {
  const bytes = Buffer.from(content);
  if (bytes.length > largest) {
    throw new Refusal(
      'too-large',
      `${name} is ${bytes.length} bytes. The limit is ${largest / 1024} KiB.`,
      field,
    );
  }
  return bytes;
}

/** What is not source at all is refused here, so that it never counts as an attempt. */
export function acceptSource(
  content: string | Buffer,
  field = 'source',
  fileName?: string,
): Buffer<ArrayBuffer> {
  const bytes = bytesWithin(content, LARGEST_SOURCE_BYTES, field, fileName);
  const source = readSource(bytes);
  if ('problem' in source) {
    const which = fileName === undefined ? '' : `${fileName}: `;
    throw new Refusal('unusable', which + source.problem, field);
  }
  return bytes;
}

/** The caller holds the user's lock, so that two requests at once cannot both slip under the limit. */
export async function requireRoomInQueue(
  transaction: Prisma.TransactionClient,
  { actor, limits }: Context,
): Promise<void> {
  const unfinished = sql`"userId" = ${actor.id}::uuid AND status IN ('queued', 'running')`;
  const [{ waiting }] = await transaction.$queryRaw<[{ waiting: number }]>`
    SELECT ((SELECT count(*) FROM "Submission" WHERE ${unfinished})
      + (SELECT count(*) FROM "Run" WHERE ${unfinished} AND kind <> 'trace')
      + (SELECT count(*) FROM "Publication" WHERE ${unfinished}))::int AS waiting`;
  if (waiting >= limits.queued) {
    throw new Refusal(
      'too-many',
      `You already have ${waiting} submissions and runs waiting, which is the limit. This one was not stored. Send it again when one has finished.`,
    );
  }
}

/** Work for no course counts against one of its owner's, so that a deadline's trial runs do too. */
export function queueOwnerOf(
  { actor }: Context,
  band: Band,
  courseId: string | null = null,
): QueueOwner {
  const [ownCourseId = null] = [...actor.roles.keys()].toSorted();
  return { band, courseId: courseId ?? ownCourseId, id: actor.id };
}
