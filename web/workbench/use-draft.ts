import { useEffect, useState } from 'react';
import { z } from 'zod/mini';
import { useViewer } from '../session/viewer.ts';
import { recall, remember, storageKey } from '../storage/storage.ts';

const draftSchema = z.object({ text: z.string(), savedAt: z.number() });

/** Where the browser keeps nothing, drafts at least outlast a change of view. */
const unsaved = new Map<string, z.infer<typeof draftSchema>>();

addEventListener('beforeunload', (event) => unsaved.size > 0 && event.preventDefault());

export interface Draft {
  text: string;
  set: (text: string) => void;
  /** Undefined until something is typed. */
  savedAt: number | undefined;
  isKept: boolean;
}

/**
 * Text that is saved in the browser at every change. It is filed under the person and not their
 * session, so it is there again after the next sign-in or launch. The name must not change.
 */
export function useDraft(name: string, initial: string): Draft {
  const key = `draft:${useViewer().id}:${name}`;
  const [draft, setDraft] = useState(() => unsaved.get(key) ?? recall(key, draftSchema));
  const [startingText] = useState(initial);
  // Otherwise a tab that was left open would overwrite newer work with its next keystroke.
  useEffect(() => {
    function takeFromOtherTab(event: StorageEvent): void {
      if (event.key === storageKey(key)) {
        setDraft((own) => recall(key, draftSchema) ?? own);
      }
    }
    addEventListener('storage', takeFromOtherTab);
    return () => removeEventListener('storage', takeFromOtherTab);
  }, [key]);

  return {
    text: draft?.text ?? startingText,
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
