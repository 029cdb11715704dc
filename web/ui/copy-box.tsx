import { useRef, useState, type JSX } from 'react';

/** A secret to pass on. It is left selected, since a frame may be denied the clipboard. */
export function CopyBox({ label, text }: { label: string; text: string }): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  const [outcome, setOutcome] = useState('');
  async function copy(): Promise<void> {
    input.current?.select();
    try {
      await navigator.clipboard.writeText(text);
      setOutcome('Copied.');
    } catch {
      setOutcome('Press Ctrl+C to copy it.');
    }
  }
  return (
    <div className="stack tight">
      <input
        ref={input}
        readOnly
        value={text}
        aria-label={label}
        onFocus={({ target }) => target.select()}
      />
      <p className="row">
        <button type="button" onClick={() => void copy()}>
          Copy
        </button>
        <span className="quiet" role="status">
          {outcome}
        </span>
      </p>
    </div>
  );
}
