// What someone who has no mouse needs on every view of the workbench.
import { useEffect, type JSX } from 'react';

/**
 * Many buttons, such as Undo and Begin, go away when they are pressed, and the focus goes with them.
 * It is put on the nearest part of the page that is left, so that the keys carry on from there.
 */
export function useFocusRescue(): void {
  useEffect(() => {
    let trail: HTMLElement[] = [];
    function follow(event: FocusEvent): void {
      trail = event.composedPath().filter((part) => part instanceof HTMLElement);
    }
    const observer = new MutationObserver(() => {
      const isLost = trail[0]?.isConnected === false && document.activeElement === document.body;
      const left = isLost && document.hasFocus() && trail.find((part) => part.isConnected);
      if (left) {
        if (!left.hasAttribute('tabindex')) {
          left.tabIndex = -1;
          left.toggleAttribute('data-holds-focus');
        }
        left.focus({ preventScroll: true });
      }
    });
    observer.observe(document.body, { childList: true, subtree: true });
    addEventListener('focusin', follow);
    return () => {
      observer.disconnect();
      removeEventListener('focusin', follow);
    };
  }, []);
}

/** The style sheet hides it where there is no editor. */
export function SkipToEditor(): JSX.Element {
  const editor = '.file-editors > :not([hidden]) [role=textbox]';
  return (
    <button
      type="button"
      className="skip small to-editor"
      onClick={() => document.querySelector<HTMLElement>(editor)?.focus()}
    >
      Skip to the editor
    </button>
  );
}
