// What is typed in a form is kept in the tab until it is sent or given up, so leaving loses nothing.
import { use, useEffect, useEffectEvent, useRef, useState, type RefObject } from 'react';
import { flushSync } from 'react-dom';
import { z } from 'zod/mini';
import { ViewerContext } from '../../session/viewer.ts';
import { keepInTab, keptInTab } from '../../storage/tab.ts';
import { OpenedContext } from './as-opened.tsx';
import { enter, valuesIn, type Values } from './controls.ts';

/** What a form holds outside its named or labelled fields, such as a list that is built up. */
export interface Held<Value> {
  value: Value;
  schema: z.ZodMiniType<Value>;
  set: (value: Value) => void;
}

interface FormDraft {
  /** Whether the form began from what was typed earlier. */
  isRestored: boolean;
  keep: () => void;
  forget: () => void;
  /** Also puts the form back as it would have opened. */
  discard: () => void;
}

const draftSchema = z.object({
  values: z.record(z.string(), z.union([z.string(), z.boolean()])),
  held: z.optional(z.unknown()),
});

/** The view, and the titles of the dialogs that the form is in. */
function placeOf(form: HTMLFormElement): string[] {
  const titles = [...document.querySelectorAll('dialog')]
    .filter((dialog) => dialog.contains(form))
    .map((dialog) => dialog.querySelector('h2')?.textContent ?? '');
  return [location.hash.split('?')[0] ?? '', ...titles];
}

/** Without a purpose, nothing is kept. A draft is for one revision, and is never put over another. */
export function useFormDraft<Value>(
  ref: RefObject<HTMLFormElement | null>,
  purpose: string | undefined,
  held: Held<Value> | undefined,
): FormDraft {
  const owner = [use(ViewerContext)?.id, use(OpenedContext)?.revision, purpose];
  const opened = useRef<{ name: string; values: Values; held: Value | undefined }>(undefined);
  const [isRestored, setRestored] = useState(false);

  function fill(values: Values, value: Value | undefined): void {
    if (held && value !== undefined) {
      flushSync(() => held.set(value));
    }
    if (ref.current) {
      enter(ref.current, values);
    }
  }
  /** Undefined while the form is as it opened. */
  function current(): z.infer<typeof draftSchema> | undefined {
    const [form, first] = [ref.current, opened.current];
    if (!form || !first) {
      return undefined;
    }
    const typed = Object.entries(valuesIn(form)).filter(([key, now]) => now !== first.values[key]);
    const isChanged =
      typed.length > 0 || JSON.stringify(held?.value) !== JSON.stringify(first.held);
    return isChanged ? { values: Object.fromEntries(typed), held: held?.value } : undefined;
  }
  function keep(): void {
    if (ref.current && opened.current) {
      keepInTab(opened.current.name, current());
    }
  }
  function forget(): void {
    if (opened.current) {
      keepInTab(opened.current.name, undefined);
    }
    setRestored(false);
  }

  // An event of its own, so that it sees what `fill` has set.
  const showIfRestored = useEffectEvent(() => setRestored(current() !== undefined));
  const open = useEffectEvent(() => {
    const form = ref.current;
    if (!form || purpose === undefined) {
      return;
    }
    const name = `form:${JSON.stringify([...owner, ...placeOf(form)])}`;
    const first = { name, values: valuesIn(form), held: held?.value };
    const draft = keptInTab(name, draftSchema);
    if (draft) {
      fill(draft.values, held?.schema.safeParse(draft.held).data);
    }
    opened.current = first;
    showIfRestored();
  });
  // Not in the effect itself, where React would put off what each control sets going.
  useEffect(() => queueMicrotask(() => open()), []);
  const keepHeld = useEffectEvent(keep);
  const heldText = JSON.stringify(held?.value);
  useEffect(() => keepHeld(), [heldText]);

  return {
    isRestored,
    keep,
    forget,
    discard() {
      fill(opened.current?.values ?? {}, opened.current?.held);
      forget();
    },
  };
}
