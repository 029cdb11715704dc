import { z } from 'zod';
import { slugSchema } from '../catalog/manifest.ts';
import { misconceptions, type Misconception } from '../tutor/misconceptions.ts';
import { Refusal } from './refusal.ts';
import { toPage, type Page } from './paging.ts';

/** The default page holds the whole catalogue. */
export const misconceptionQuerySchema = z.object({
  cursor: slugSchema.optional().describe('The `nextCursor` of the page before.'),
  limit: z.coerce.number().int().min(1).max(200).default(200),
});

export function listMisconceptions({
  cursor = '',
  limit,
}: z.infer<typeof misconceptionQuerySchema>): Page<Misconception> {
  return toPage(
    [...misconceptions().values()].filter(({ id }) => id > cursor),
    limit,
    ({ id }) => id,
  );
}

export function getMisconception(id: string): Misconception {
  const misconception = misconceptions().get(id);
  if (!misconception) {
    throw new Refusal('not-found', `There is no misconception "${id}".`, 'id');
  }
  return misconception;
}
