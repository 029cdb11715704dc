import { useLayoutEffect, useState, type RefObject } from 'react';
import { ApiError } from '../../api/client.ts';
import { inPlainWords } from '../../ui/plain-words.ts';
import { controlFor, labelOf } from './controls.ts';

/** Words a refusal with the form's own labels. It marks the fields at fault, and goes to the first. */
export function useRefusal(
  ref: RefObject<HTMLFormElement | null>,
  error: Error | string | null,
): string | undefined {
  const [words, setWords] = useState<string>();
  useLayoutEffect(() => {
    const form = ref.current;
    if (!form || !(error instanceof ApiError)) {
      return undefined;
    }
    setWords(
      inPlainWords(error, (field) => {
        const control = controlFor(form, field);
        return (control && labelOf(control)) || undefined;
      }),
    );
    const atFault = error.fieldFaults.flatMap(({ field }) => controlFor(form, field) ?? []);
    atFault.forEach((control) => control.setAttribute('aria-invalid', 'true'));
    atFault[0]?.focus();
    return () => atFault.forEach((control) => control.removeAttribute('aria-invalid'));
  }, [ref, error]);
  if (error instanceof ApiError) {
    return words;
  }
  return typeof error === 'string' ? error : error?.message;
}
