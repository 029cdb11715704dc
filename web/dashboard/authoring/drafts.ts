// Exercises that are being written. They are kept in the browser until they are published.
import { z } from 'zod/mini';
import { useKept } from '../../workbench/use-draft.ts';
import { useCourse } from '../state/course.ts';

export const folderSchema = z.record(z.string(), z.string());

const draftSchema = z.object({
  slug: z.string(),
  /** By path, as the API takes them. */
  files: folderSchema,
  /** What an import left out. */
  notes: z.optional(z.array(z.string())),
  /** Set when it changes a published exercise: the version that it began from. */
  basedOn: z.optional(z.string()),
});

export type Draft = z.infer<typeof draftSchema>;

export interface Drafts {
  /** By where each is, under `path`: edit/SLUG for a published exercise, or else drafts/ID. */
  all: Record<string, Draft>;
  path: string;
  isKept: boolean;
  /** Returns where it is. */
  add: (draft: Draft) => string;
  /** Undefined discards it. */
  put: (place: string, draft: Draft | undefined) => void;
}

export function useDrafts(): Drafts {
  const course = useCourse();
  const schema = z.record(z.string(), draftSchema);
  const { content: all, isKept, set } = useKept(`exercises-of:${course.id}`, {}, schema);
  function put(place: string, draft: Draft | undefined): void {
    const { [place]: _replaced, ...others } = all;
    set(draft ? { ...all, [place]: draft } : others);
  }
  return {
    all,
    path: `${course.path}/exercises`,
    isKept,
    put,
    add(draft) {
      const place = `drafts/${Date.now().toString(36)}`;
      put(place, draft);
      return place;
    },
  };
}
