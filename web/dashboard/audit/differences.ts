// The two sides of an audit entry, which are free-form JSON, as lines that staff can read.
import { z } from 'zod/mini';
import { placeInWords } from '../../../common/files.ts';
import { asWords, dateTime } from '../../ui/format.ts';
import type { Course } from '../state/course.ts';
import { MARKING_DIFFERENCES } from './marking-differences.ts';

const stateSchema = z.record(z.string(), z.unknown());
const exercisesSchema = z.array(
  z.object({ slug: z.string(), points: z.number(), markedPoints: z.optional(z.number()) }),
);
const placeSchema = z.object({ file: z.string(), line: z.number() });
const timeSchema = z.iso.datetime();

const LABELS: Record<string, string> = {
  sectionId: 'Section',
  externalId: 'Student number',
  misconception: 'Mistake',
  opensAt: 'Opens',
  dueAt: 'Due',
  closesAt: 'Closes',
  expiresAt: 'Expires',
  timeLimitMinutes: 'Time limit, in minutes',
  latePercentPerDay: 'Late penalty, in % a day',
  isReleased: 'Released',
  start: 'Counted from',
};
/** Of something new or removed, a switch is worth a mention only if it is not as usual. */
const USUALLY_ON = new Set(['hints', 'diagnoses', 'pinpoint', 'hiddenResults']);
/** The reason and a comment's line have their own places, and an id tells a reader nothing. */
const UNSHOWN = new Set(['reason', 'id', 'regradeId', 'sectionName', 'file', 'line']);
const NONE = 'none';

function inWords(
  field: string,
  state: z.infer<typeof stateSchema> | undefined,
  sections: Course['sections'],
): string {
  const value = state?.[field];
  if (value === null || value === undefined) {
    return NONE;
  }
  if (typeof value === 'boolean') {
    return value ? 'yes' : 'no';
  }
  if (typeof value !== 'string') {
    const exercises = exercisesSchema.safeParse(value).data;
    return (
      exercises
        ?.map(
          ({ slug, points, markedPoints }) =>
            `${slug} (${points}${markedPoints ? `, ${markedPoints} of them marked` : ''})`,
        )
        .join(', ') ?? JSON.stringify(value)
    );
  }
  if (field === 'sectionId') {
    // Older entries hold only the id.
    const name = state?.['sectionName'] ?? sections.find(({ id }) => id === value)?.name;
    return typeof name === 'string' ? name : 'a deleted section';
  }
  if (field === 'version') {
    return value.slice(0, 8);
  }
  if (field === 'text') {
    return `"${value}"`;
  }
  return timeSchema.safeParse(value).success ? dateTime(value) : value;
}

export function differences(
  { before, after }: { before: unknown; after: unknown },
  sections: Course['sections'],
): string[] {
  const was = stateSchema.safeParse(before).data;
  const is = stateSchema.safeParse(after).data;
  const lines = Object.keys({ ...was, ...is })
    .filter((field) => !UNSHOWN.has(field))
    .flatMap((field) => {
      const ownWords = MARKING_DIFFERENCES[field];
      if (ownWords) {
        return ownWords(was?.[field], is?.[field]);
      }
      const label = LABELS[field] ?? asWords(field.replaceAll(/[A-Z]/g, ' $&'));
      const from = inWords(field, was, sections);
      const to = inWords(field, is, sections);
      if (was && is) {
        return from === to ? [] : `${label}: ${from} → ${to}`;
      }
      const only = is ? to : from;
      const usual = USUALLY_ON.has(field) ? 'yes' : 'no';
      return only === NONE || only === usual ? [] : `${label}: ${only}`;
    });
  const place = placeSchema.safeParse(is ?? was).data;
  return [...(is ? [] : ['Removed']), ...(place ? [`On ${placeInWords(place)}`] : []), ...lines];
}
