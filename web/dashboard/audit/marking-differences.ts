// The fields of a mark, a rubric or a choice of markers that do not read well as "before → after".
import { z } from 'zod/mini';
import { count, signedPoints } from '../../ui/format.ts';

const rubricSchema = z.array(z.object({ text: z.string(), points: z.number() }));

function itemsIn(rubric: unknown): string[] {
  const items = rubricSchema.safeParse(rubric).data ?? [];
  return items.map(({ text, points }) => `"${text}" (${signedPoints(points)})`);
}

/** A side is undefined where the entry made or removed the whole thing. */
export const MARKING_DIFFERENCES: Record<string, (was: unknown, is: unknown) => string[]> = {
  rubric(was, is) {
    const [before, after] = [itemsIn(was), itemsIn(is)];
    const changes = [
      ...before.filter((item) => !after.includes(item)).map((item) => `Without ${item}`),
      ...after.filter((item) => !before.includes(item)).map((item) => `With ${item}`),
    ];
    return changes.length === 0 && before.join() !== after.join() ? ['In a new order'] : changes;
  },
  adjustment(was, is) {
    const [before, after] = [Number(was ?? 0), Number(is ?? 0)];
    return before === after ? [] : [`Adjustment: ${signedPoints(before)} → ${signedPoints(after)}`];
  },
  submissionId: (was, is) => (was && is && was !== is ? ['For another attempt'] : []),
  markerIds: (_, is) =>
    Array.isArray(is) && is.length > 0
      ? [`Shared out among ${count(is.length, 'marker')}`]
      : ['No longer shared out'],
};
