// Code that has not been handed in. No function here takes a user, so a draft is its owner's alone.
import { z } from 'zod';
import { draftName, MOST_SET_ASIDE, newestThatFit, PLAYGROUND } from '../../../common/drafts.ts';
import { loneSource, type FileSet } from '../../../common/files.ts';
import { MOST_SOURCE_FILES, slugSchema } from '../../../grader/catalog/manifest.ts';
import { LARGEST_SOURCE_BYTES } from '../../../grader/grading/source.ts';
import { LARGEST_ANSWER_BYTES } from '../../../grader/intake/limits.ts';
import type { Draft as DraftRow, Prisma } from '../../database/generated/client.ts';
import { lockName } from '../../database/locks.ts';
import { versionIdAt, type WorkPlace } from '../assignments/places.ts';
import { requirePerson, type Context } from '../core/access.ts';
import { bytesWithin } from '../core/intake.ts';
import { Refusal } from '../core/refusal.ts';
import { preconditionSchema, revisionOf } from '../core/revision.ts';
import { lineOfText } from '../core/values.ts';
import { hasOneCodeField } from '../submissions/uploads.ts';
import {
  revisionOfFiles,
  setAsideIn,
  toDraft,
  toSavedDraft,
  type Draft,
  type SavedDraft,
} from './stored-drafts.ts';

const MOST_DRAFTS = 1000;
const MOST_MIB = 16;

export const draftSlugSchema = z
  .string()
  .refine((slug) => slug === PLAYGROUND || slugSchema.safeParse(slug).success, 'must be a slug')
  .describe(`An exercise's slug, or ${PLAYGROUND}.`);

const sentFilesSchema = z
  .record(z.string().max(300), z.string())
  .refine(
    (files) => Object.keys(files).length <= MOST_SOURCE_FILES,
    `must hold at most ${MOST_SOURCE_FILES} files`,
  );

export const newDraftSchema = z
  .strictObject({
    source: z.string().optional().describe('Any text, up to 256 KiB.'),
    files: sentFilesSchema.optional().describe('In place of `source`: each text, by its name.'),
    ...preconditionSchema.shape,
    setAside: z
      .array(z.strictObject({ files: sentFilesSchema, reason: lineOfText(500) }))
      .max(MOST_SET_ASIDE)
      .optional()
      .describe('Code that this replaces, newest first. It is added to what is set aside.'),
    setAsideOnConflict: z
      .boolean()
      .optional()
      .describe('For a sender that is closing: on a conflict, its code is set aside and not lost.'),
    writer: z
      .strictObject({ id: lineOfText(100), sequence: z.int32().min(0) })
      .optional()
      .describe(
        'For a sender that cannot wait for replies. Its save never conflicts with its own earlier one, and is ignored after its own later one.',
      ),
  })
  .check(hasOneCodeField);

type NewDraft = z.infer<typeof newDraftSchema>;
type Key = Pick<DraftRow, 'userId' | 'name'>;
type Current = Omit<DraftRow, 'setAside'>;

async function permittedKey(context: Context, { slug, assignmentId }: WorkPlace): Promise<Key> {
  requirePerson(context, 'keep drafts');
  if (slug !== PLAYGROUND) {
    await versionIdAt(context, { slug, assignmentId });
  } else if (assignmentId !== undefined) {
    throw new Refusal('invalid', 'The playground is in no assignment.', 'assignmentId');
  }
  return { userId: context.actor.id, name: draftName(slug, assignmentId) };
}

function acceptDraft({ source, files = {} }: NewDraft): FileSet {
  if (source !== undefined) {
    bytesWithin(source, LARGEST_SOURCE_BYTES, 'source');
    return loneSource(source);
  }
  const sized = Object.entries(files).map(([name, text]) =>
    bytesWithin(text, LARGEST_SOURCE_BYTES, 'files', name),
  );
  bytesWithin(Buffer.concat(sized), LARGEST_ANSWER_BYTES, 'files', 'The draft');
  return files;
}

function standingOf(
  current: Current | null,
  files: FileSet,
  { ifRevision, writer }: NewDraft,
): 'next' | 'overtaken' | 'conflict' {
  if (writer && current?.writerId === writer.id) {
    return writer.sequence > (current.sequence ?? 0) ? 'next' : 'overtaken';
  }
  const revision = current ? toSavedDraft(current).revision : revisionOf(null);
  // The same code again overwrites nothing, so a save can be repeated.
  const isHarmless = [ifRevision ?? revision, revisionOfFiles(files)].includes(revision);
  return isHarmless ? 'next' : 'conflict';
}

async function addSetAside(
  transaction: Prisma.TransactionClient,
  key: Key,
  added: NonNullable<NewDraft['setAside']>,
  now: Date,
): Promise<void> {
  if (added.length > 0) {
    const where = { userId_name: key };
    const row = await transaction.draft.findUniqueOrThrow({ where, select: { setAside: true } });
    const all = [...added.map((one) => ({ ...one, at: now.toISOString() })), ...setAsideIn(row)];
    await transaction.draft.updateMany({
      where: key,
      data: { setAside: JSON.stringify(newestThatFit(all)) },
    });
  }
}

/** After the change, which a refusal undoes. No draft is ever dropped to make room. */
async function requireRoom(transaction: Prisma.TransactionClient, userId: string): Promise<void> {
  const [{ drafts, bytes }] = await transaction.$queryRaw<[{ drafts: number; bytes: number }]>`
    SELECT count(*)::int AS drafts,
      coalesce(sum(octet_length(files) + octet_length("setAside")), 0)::int AS bytes
    FROM "Draft" WHERE "userId" = ${userId}::uuid`;
  if (drafts > MOST_DRAFTS || bytes > MOST_MIB * 1024 * 1024) {
    throw new Refusal(
      'too-large',
      `You may keep ${MOST_DRAFTS} drafts, of ${MOST_MIB} MiB in all, and this would be more.`,
    );
  }
}

export async function saveDraft(
  context: Context,
  place: WorkPlace,
  input: NewDraft,
): Promise<SavedDraft> {
  const key = await permittedKey(context, place);
  const files = acceptDraft(input);
  const { setAside = [], setAsideOnConflict, writer } = input;
  const now = context.store.clock.now();
  const row = { where: { userId_name: key }, omit: { setAside: true } } as const;

  const saved = await context.store.prisma.$transaction(async (transaction) => {
    // Not the user's own lock, so that typing never holds up a submission.
    await lockName(transaction, `drafts of ${key.userId}`);
    const current = await transaction.draft.findUnique(row);
    const standing = standingOf(current, files, input);
    if (standing === 'overtaken') {
      return current;
    }
    // With no draft there is nothing for it to be set aside from, and nothing to overwrite.
    if (standing === 'conflict' && (current || !setAsideOnConflict)) {
      if (setAsideOnConflict) {
        const own = { files, reason: 'Left in another window' };
        await addSetAside(transaction, key, [own, ...setAside], now);
        await requireRoom(transaction, key.userId);
      }
      return null;
    }
    const written = {
      files: JSON.stringify(files),
      savedAt: now,
      writerId: writer?.id ?? null,
      sequence: writer?.sequence ?? null,
    };
    const create = { ...key, ...written, slug: place.slug, assignmentId: place.assignmentId };
    const stored = await transaction.draft.upsert({ ...row, create, update: written });
    await addSetAside(transaction, key, setAside, now);
    await requireRoom(transaction, key.userId);
    return stored;
  });
  if (!saved) {
    const outcome = setAsideOnConflict ? 'this code was set aside' : 'nothing was done';
    throw new Refusal(
      'conflict',
      `The draft has changed since you read it, so ${outcome}. Look at it again first.`,
      'ifRevision',
    );
  }
  return toSavedDraft(saved);
}

export async function getDraft(context: Context, place: WorkPlace): Promise<Draft> {
  const where = { userId_name: await permittedKey(context, place) };
  const row = await context.store.prisma.draft.findUnique({ where });
  if (!row) {
    throw new Refusal('not-found', 'You have no draft of this.', 'slug');
  }
  return toDraft(row);
}

export async function deleteDraft(context: Context, place: WorkPlace): Promise<void> {
  const key = await permittedKey(context, place);
  await context.store.prisma.$transaction(async (transaction) => {
    await lockName(transaction, `drafts of ${key.userId}`);
    await transaction.draft.deleteMany({ where: key });
  });
}
