import { z } from 'zod';
import { idSchema } from './values.ts';

export const DEFAULT_PAGE = 50;
export const LARGEST_PAGE = 200;

export const pageQuerySchema = z.object({
  cursor: idSchema.optional().describe('The `nextCursor` of the page before.'),
  limit: z.coerce.number().int().min(1).max(LARGEST_PAGE).default(DEFAULT_PAGE),
});

export interface PageQuery {
  cursor?: string | undefined;
  limit: number;
}

export interface Page<Item> {
  items: Item[];
  /** One for each item. */
  cursors: string[];
  nextCursor: string | null;
}

export function pageSchema<Item>(
  item: z.core.$ZodType<Item>,
): z.ZodType<Omit<Page<Item>, 'cursors'>> {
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
  cursorOf: (item: Item, index: number) => string,
): Page<Item> {
  const items = rows.slice(0, limit);
  const cursors = items.map(cursorOf);
  return { items, cursors, nextCursor: rows.length > limit ? (cursors.at(-1) ?? null) : null };
}

/** For a list that is short enough to be read whole. It must be in the order of its cursors. */
export function pageFrom<Item>(
  all: Item[],
  { cursor = '', limit }: PageQuery,
  cursorOf: (item: Item) => string,
): Page<Item> {
  return toPage(
    all.filter((item) => cursorOf(item) > cursor),
    limit,
    cursorOf,
  );
}

/** For a ranking, whose rows have no id. Its cursor counts the rows that came before. */
export const rankingQuerySchema = pageQuerySchema.extend({
  cursor: z
    .string()
    .regex(/^\d{1,9}$/, 'must be the `nextCursor` of the page before')
    .optional()
    .describe('The `nextCursor` of the page before.'),
});

export function toRankedPage<Item>(rows: Item[], { cursor = '0', limit }: PageQuery): Page<Item> {
  return toPage(rows, limit, (_, index) => String(Number(cursor) + index + 1));
}

/** For the callers of a function that answers many questions at once, when they have one. */
export function only<Item>(items: Item[]): Item {
  const [item] = items;
  if (item === undefined) {
    throw new Error('One question must get one answer.');
  }
  return item;
}

/** Every item of a list, a page at a time, so that an export never holds them all. */
export async function* pagesOf<Item>(
  read: (query: PageQuery) => Promise<Page<Item>>,
  limit = LARGEST_PAGE,
): AsyncGenerator<Item[]> {
  let cursor: string | undefined;
  do {
    const page = await read({ cursor, limit });
    yield page.items;
    cursor = page.nextCursor ?? undefined;
  } while (cursor !== undefined);
}
