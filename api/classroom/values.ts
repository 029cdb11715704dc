// Shapes that the classroom's inputs and outputs share.
import { z } from 'zod';

export const idSchema = z.uuid('must be a UUID').toLowerCase();
export const timeSchema = z.iso.datetime({ offset: true });
export const statusSchema = z.enum(['queued', 'running', 'graded', 'errored']);

export function isFinished({ status }: { status: z.infer<typeof statusSchema> }): boolean {
  return status === 'graded' || status === 'errored';
}

/** One line of text that Postgres can store. */
export function lineOfText(longest: number): z.ZodString {
  return z
    .string()
    .trim()
    .min(1)
    .max(longest)
    .refine((text) => !/[\p{Cc}\p{Cs}]/u.test(text), 'must not hold control characters');
}

/** Text from JSON, or the bytes of an upload. */
export const contentSchema = z
  .custom<string | Buffer>((value) => typeof value === 'string' || Buffer.isBuffer(value), {
    error: ({ input }) =>
      input === undefined ? 'is required' : 'must be a string or one uploaded file',
  })
  .meta({ type: 'string' });

export const pageQuerySchema = z.object({
  cursor: idSchema.optional().describe('The `nextCursor` of the page before.'),
  limit: z.coerce.number().int().min(1).max(200).default(50),
});

export interface PageQuery {
  cursor?: string | undefined;
  limit: number;
}

export interface Page<Item> {
  items: Item[];
  nextCursor: string | null;
}

export function pageSchema<Item>(item: z.ZodType<Item>): z.ZodType<Page<Item>> {
  return z.object({ items: z.array(item), nextCursor: z.string().nullable() });
}

/** Ids are UUIDv7, so their order is the order of creation. It asks for one row more than a page. */
export function newestFirst({ cursor, limit }: PageQuery): {
  after: { id?: { lt: string } };
  orderBy: { id: 'desc' };
  take: number;
} {
  return {
    after: cursor === undefined ? {} : { id: { lt: cursor } },
    orderBy: { id: 'desc' },
    take: limit + 1,
  };
}

export function toPage<Item>(
  rows: Item[],
  limit: number,
  cursorOf: (item: Item) => string,
): Page<Item> {
  const items = rows.slice(0, limit);
  const last = items.at(-1);
  return { items, nextCursor: rows.length > limit && last !== undefined ? cursorOf(last) : null };
}
