// What is kept in the browser alone, such as a run's input. The editor's code is in drafts/.
import { useEffect, useState } from 'react';
import { z } from 'zod/mini';
import { useViewer } from '../session/viewer.ts';
import { shownDrafts, unsaved } from '../storage/carried.ts';
import { recall, remember, storageKey } from '../storage/storage.ts';

addEventListener('beforeunload', (event) => unsaved.size > 0 && event.preventDefault());

interface Kept<Content> {
  set: (content: Content) => void;
  /** Undefined until something is typed. */
  savedAt: number | undefined;
  isKept: boolean;
}

export type Draft = Kept<string> & { text: string };

/**
 * What is typed is saved in the browser at every change. It is filed under the person and not their
 * session, so it is there again after the next sign-in or launch. The name must not change.
 */
export function useKept<Content>(
  name: string,
  initial: Content,
  contentSchema: z.ZodMiniType<Content>,
): Kept<Content> & { content: Content } {
  const [schema] = useState(() => z.object({ text: contentSchema, savedAt: z.number() }));
  const key = `draft:${useViewer().id}:${name}`;
  const [draft, setDraft] = useState(
    () => schema.safeParse(unsaved.get(key)).data ?? recall(key, schema),
  );
  const [starting] = useState(initial);
  useEffect(() => {
    if (draft) {
      shownDrafts.set(key, draft);
    }
  }, [key, draft]);
  // Otherwise a tab that was left open would overwrite newer work with its next keystroke.
  useEffect(() => {
    function takeFromOtherTab(event: StorageEvent): void {
      if (event.key === storageKey(key)) {
        setDraft((own) => recall(key, schema) ?? own);
      }
    }
    addEventListener('storage', takeFromOtherTab);
    return () => removeEventListener('storage', takeFromOtherTab);
  }, [key, schema]);

  return {
    content: draft?.text ?? starting,
    savedAt: draft?.savedAt,
    isKept: !unsaved.has(key),
    set(text) {
      const next = { text, savedAt: Date.now() };
      if (remember(key, next)) {
        unsaved.delete(key);
      } else {
        unsaved.set(key, next);
      }
      setDraft(next);
    },
  };
}

export function useDraft(name: string, initial: string): Draft {
  const { content, ...kept } = useKept(name, initial, z.string());
  return { text: content, ...kept };
}
