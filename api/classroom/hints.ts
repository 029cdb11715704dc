import { z } from 'zod';
import { requirePerson, type Context } from './access.ts';
import { currentVersionId, loadVersion } from './exercises.ts';
import { Refusal } from './refusal.ts';
import { timeSchema } from './values.ts';

export const hintsSchema = z
  .object({
    revealed: z.array(
      z
        .object({ number: z.int(), text: z.string().describe('Markdown.'), revealedAt: timeSchema })
        .meta({ id: 'Hint' }),
    ),
    total: z.int(),
  })
  .meta({ id: 'Hints' });

type Hints = z.infer<typeof hintsSchema>;

export async function getHints(context: Context, slug: string): Promise<Hints> {
  const { store, actor } = context;
  requirePerson(context, 'use hints');
  const { hints } = (await loadVersion(store, await currentVersionId(context, slug, 'slug')))
    .manifest;
  const reveals = await store.prisma.hintReveal.findMany({
    where: { userId: actor.id, slug, number: { lte: hints.length } },
    orderBy: { number: 'asc' },
  });
  const revealed = reveals.map(({ number, revealedAt }) => ({
    number,
    text: hints[number - 1] ?? '',
    revealedAt: revealedAt.toISOString(),
  }));
  return { revealed, total: hints.length };
}

/** Asked for by number, so that a double click or a retry never reveals two. */
export async function revealHint(context: Context, slug: string, number: number): Promise<Hints> {
  const { revealed, total } = await getHints(context, slug);
  if (number > total) {
    throw new Refusal('not-found', `This exercise has ${total} hints.`, 'number');
  }
  if (number > revealed.length + 1) {
    throw new Refusal(
      'conflict',
      `Hints come in order. The next is number ${revealed.length + 1}.`,
      'number',
    );
  }
  await context.store.prisma.hintReveal.createMany({
    data: [{ userId: context.actor.id, slug, number }],
    skipDuplicates: true,
  });
  return getHints(context, slug);
}
