// The marking view's keys.
import { useEffect, useEffectEvent, type JSX } from 'react';

const TYPED_IN = 'input:not([type=checkbox], [type=radio]), textarea, select, [contenteditable]';
const DIGITS = '1234567890';

/** What a rubric item's key is called. There are keys for the first twenty. */
export function keyOfItem(index: number): string | undefined {
  return [...DIGITS.split(''), ...DIGITS.split('').map((digit) => `⇧${digit}`)][index];
}

function keyOf({ key, code, shiftKey }: KeyboardEvent): string {
  // On a French keyboard the digits themselves need Shift.
  const isShiftedDigit = shiftKey && code.startsWith('Digit') && !DIGITS.includes(key);
  return isShiftedDigit ? `⇧${code.slice(-1)}` : key.toLowerCase();
}

/** None acts in a field or under a dialog, with a modifier, or again because it is held down. */
export function useKeys(actions: Record<string, (() => void) | undefined>): void {
  const onKey = useEffectEvent((event: KeyboardEvent) => {
    const { target, ctrlKey, metaKey, altKey, repeat, defaultPrevented } = event;
    if (
      defaultPrevented ||
      ctrlKey ||
      metaKey ||
      altKey ||
      document.querySelector('dialog[open]')
    ) {
      return;
    }
    const isTyping = target instanceof Element && target.matches(TYPED_IN);
    const action = isTyping ? undefined : actions[keyOf(event)];
    if (action) {
      event.preventDefault();
      if (!repeat) {
        action();
      }
    }
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent): void => onKey(event);
    addEventListener('keydown', listener);
    return () => removeEventListener('keydown', listener);
  }, []);
}

/** A button that shows its key, and answers to it. */
export function KeyButton({
  letter,
  className = 'small',
  onPress,
  children,
}: {
  letter: string;
  className?: string;
  onPress: () => void;
  children: string;
}): JSX.Element {
  useKeys({ [letter.toLowerCase()]: onPress });
  return (
    <button type="button" className={className} aria-keyshortcuts={letter} onClick={onPress}>
      {children} <kbd aria-hidden>{letter}</kbd>
    </button>
  );
}

export function KeyList({ keys }: { keys: [key: string, does: string][] }): JSX.Element {
  return (
    <ul className="bare key-list" aria-label="Keys">
      {keys.map(([key, does]) => (
        <li key={key}>
          <kbd>{key}</kbd> {does}
        </li>
      ))}
    </ul>
  );
}
