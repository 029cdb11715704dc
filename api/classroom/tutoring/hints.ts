import { z } from 'zod';
import { counted } from '../../../common/pictures/text.ts';
import { versionIdAt } from '../assignments/places.ts';
import { withheldFromActor } from '../assignments/withholding.ts';
import { requirePerson, type Context } from '../core/access.ts';
import { Refusal } from '../core/refusal.ts';
import { idSchema, timeSchema } from '../core/values.ts';
import { loadVersion } from '../exercises/versions.ts';

export const hintsQuerySchema = z.object({
  assignmentId: idSchema
    .optional()
    .describe("With it, the hints are those of the assignment's pinned version."),
});

export const hintsSchema = z
  .object({
    revealed: z.array(
      z
        .object({ number: z.int(), text: z.string().describe('Markdown.'), revealedAt: timeSchema })
        .meta({ id: 'Hint' }),
    ),
    total: z.int(),
    isWithheld: z.boolean().describe('Whether an exam has them off. There are then none.'),
  })
  .meta({ id: 'Hints' });

type Hints = z.infer<typeof hintsSchema>;
type Subject = { slug: string } & z.infer<typeof hintsQuerySchema>;

/** What has been revealed is kept by number, so it carries over from one version to another. */
export async function getHints(context: Context, { slug, assignmentId }: Subject): Promise<Hints> {
  const { store, actor } = context;
  requirePerson(context, 'use hints');
  const versionId = await versionIdAt(context, { slug, assignmentId });
  if ((await withheldFromActor(context, slug)).includes('hints')) {
    return { revealed: [], total: 0, isWithheld: true };
  }
  const { hints } = (await loadVersion(store, versionId)).manifest;
  const reveals = await store.prisma.hintReveal.findMany({
    where: { userId: actor.id, slug, number: { lte: hints.length } },
    orderBy: { number: 'asc' },
  });
  const revealed = reveals.map(({ number, revealedAt }) => ({
    number,
    text: hints[number - 1] ?? '',
    revealedAt: revealedAt.toISOString(),
  }));
  return { revealed, total: hints.length, isWithheld: false };
}

/** Asked for by number, so that a double click or a retry never reveals two. */
export async function revealHint(
  context: Context,
  subject: Subject,
  number: number,
): Promise<Hints> {
  const { revealed, total, isWithheld } = await getHints(context, subject);
  if (isWithheld) {
    throw new Refusal('forbidden', 'Your instructor has turned hints off for this exercise.');
  }
  if (number > total) {
    throw new Refusal('not-found', `This exercise has ${counted(total, 'hint')}.`, 'number');
  }
  if (number > revealed.length + 1) {
    throw new Refusal(
      'conflict',
      `Hints come in order. The next is number ${revealed.length + 1}.`,
      'number',
    );
  }
  await context.store.prisma.hintReveal.createMany({
    data: [{ userId: context.actor.id, slug: subject.slug, number }],
    skipDuplicates: true,
  });
  return getHints(context, subject);
}
