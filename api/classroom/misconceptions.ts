import { z } from 'zod';
import { slugSchema } from '../catalog/manifest.ts';
import { misconceptions, type Misconception } from '../tutor/misconceptions.ts';
import { Refusal } from './refusal.ts';
import { LARGEST_PAGE, pageFrom, type Page, type PageQuery } from './paging.ts';

/** The default page holds the whole catalogue. */
export const misconceptionQuerySchema = z.object({
  cursor: slugSchema.optional().describe('The `nextCursor` of the page before.'),
  limit: z.coerce.number().int().min(1).max(LARGEST_PAGE).default(LARGEST_PAGE),
});

export function listMisconceptions(query: PageQuery): Page<Misconception> {
  return pageFrom([...misconceptions().values()], query, ({ id }) => id);
}

export function getMisconception(id: string): Misconception {
  const misconception = misconceptions().get(id);
  if (!misconception) {
    throw new Refusal('not-found', `There is no misconception "${id}".`, 'id');
  }
  return misconception;
}
