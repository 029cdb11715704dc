import { z } from 'zod';
import { slugSchema } from '../../../grader/catalog/manifest.ts';
import { misconceptions, type Misconception } from '../../../grader/tutor/misconceptions.ts';
import { LARGEST_PAGE, pageFrom, type Page, type PageQuery } from '../core/paging.ts';
import { Refusal } from '../core/refusal.ts';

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
