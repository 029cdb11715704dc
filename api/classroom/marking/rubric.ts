// Editing a rubric. It is sent whole, so adding, changing, reordering and deleting are one change.
import { v7 as newId } from 'uuid';
import { z } from 'zod';
import type { Rubric } from '../../../common/points.ts';
import { signedPointsSchema } from '../assignments/items.ts';
import type { Context } from '../core/access.ts';
import { audit } from '../core/audit.ts';
import type { Change } from '../core/change.ts';
import { Refusal } from '../core/refusal.ts';
import { requireRevision, type Precondition } from '../core/revision.ts';
import { idSchema, lineOfText } from '../core/values.ts';
import { rubricStartSchema } from '../grades/marks.ts';
import { recomputeGrades } from '../grades/recompute.ts';
import {
  changeMarking,
  getMarking,
  markingSchema,
  revisionOfRubric,
  type MarkedItem,
  type MarkingKey,
} from './marking.ts';

export const MOST_RUBRIC_ITEMS = 50;

export const newRubricSchema = z.strictObject({
  start: rubricStartSchema.optional(),
  items: z
    .array(
      z
        .strictObject({
          id: idSchema.optional().describe('Left out, it is a new item.'),
          text: lineOfText(300).describe('A student who gets it can read it.'),
          points: signedPointsSchema,
        })
        .meta({ id: 'RubricItemToSet' }),
    )
    .max(MOST_RUBRIC_ITEMS)
    .describe('All of them, in order. One that is left out is deleted, and leaves every mark.'),
});

export const rubricChangeSchema = z
  .object({
    marking: markingSchema,
    affectedMarks: z
      .int()
      .describe('How many marks held an item that changed or went. All, if `start` changed.'),
  })
  .meta({ id: 'RubricChange' });

type NewRubric = z.infer<typeof newRubricSchema>;
type Items = Rubric['rubric'];

function withIds(wanted: NewRubric['items'], existing: Items): Items {
  return wanted.map(({ id, text, points }, index) => {
    const field = `items.${index}.id`;
    if (id !== undefined && !existing.some((one) => one.id === id)) {
      throw new Refusal('conflict', `"${text}" is not in the rubric. It may be deleted.`, field);
    }
    if (id !== undefined && wanted.findIndex((one) => one.id === id) < index) {
      throw new Refusal('invalid', 'The rubric cannot hold an item twice.', field);
    }
    return { id: id ?? newId(), text, points };
  });
}

function stateOf({ rubricStart, rubric }: Omit<Rubric, 'markedPoints'>): object {
  return { start: rubricStart, rubric: rubric.map(({ text, points }) => ({ text, points })) };
}

/** Returns how many marks it affects. */
async function replaceRubric(change: Change, item: MarkedItem, input: NewRubric): Promise<number> {
  const { transaction } = change;
  const itemId = item.id;
  const rubricStart = input.start ?? item.rubricStart;
  const rubric = withIds(input.items, item.rubric);
  const altered = item.rubric.filter(
    (was) =>
      !rubric.some((is) => is.id === was.id && is.text === was.text && is.points === was.points),
  );
  const holdsAltered = { rubricItemIds: { hasSome: altered.map(({ id }) => id) } };
  const affected = await transaction.mark.count({
    where: { itemId, ...(rubricStart === item.rubricStart && holdsAltered) },
  });

  await transaction.rubricItem.deleteMany({ where: { itemId } });
  await transaction.rubricItem.createMany({
    data: rubric.map((one, position) => ({ ...one, itemId, position })),
  });
  await transaction.item.update({ where: { id: itemId }, data: { rubricStart } });
  for (const { id } of altered.filter((was) => !rubric.some((is) => is.id === was.id))) {
    await transaction.$executeRaw`
      UPDATE "Mark" SET "rubricItemIds" = array_remove("rubricItemIds", ${id}::uuid)
      WHERE "itemId" = ${itemId}::uuid AND ${id}::uuid = ANY("rubricItemIds")`;
  }
  await audit(change, [
    {
      action: 'rubric-changed',
      assignmentId: item.assignmentId,
      exercise: item.slug,
      before: stateOf(item),
      after: stateOf({ rubricStart, rubric }),
    },
  ]);
  if (item.marksReleasedAt && affected > 0) {
    await recomputeGrades(change, { itemId }, 'The rubric changed.');
  }
  return affected;
}

export async function setRubric(
  context: Context,
  { ifRevision, ...key }: MarkingKey & Precondition,
  input: NewRubric,
): Promise<z.infer<typeof rubricChangeSchema>> {
  const affectedMarks = await changeMarking(context, key, (change, item) => {
    requireRevision({ ifRevision }, revisionOfRubric(item), 'rubric');
    return replaceRubric(change, item, input);
  });
  return { marking: await getMarking(context, key), affectedMarks };
}
