// What goes from an LMS's frame to a full window. Browsers give the two separate storage.
import { z } from 'zod/mini';
import { recall, remember } from './storage.ts';

const typedSchema = z.object({ text: z.unknown(), savedAt: z.number() });

export const carriedSchema = z.map(z.string(), typedSchema);

type Carried = z.infer<typeof carriedSchema>;

/** The editor's code goes by way of the server. Each of these saves some, and gives whether it could. */
export const openCode = new Set<() => Promise<boolean>>();

/** What this page has shown of the drafts that only the browser keeps, by their keys. */
export const shownDrafts: Carried = new Map();

/** Where the browser keeps nothing, drafts at least outlast a change of view. */
export const unsaved = new Map<string, unknown>();

/** Each is taken unless this window has a later one. */
export function unpackDrafts(drafts: Carried): void {
  for (const [key, draft] of drafts) {
    const isLater = draft.savedAt > (recall(key, typedSchema)?.savedAt ?? 0);
    if (isLater && !remember(key, draft)) {
      unsaved.set(key, draft);
    }
  }
}
