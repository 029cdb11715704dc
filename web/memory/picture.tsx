import { useMemo, type JSX } from 'react';
import { describeStep, drawStep } from '../../common/pictures/picture.ts';
import type { Step } from '../../common/trace.ts';
import { useStore } from '../storage/store.ts';
import { Problem } from '../ui/states.tsx';
import { themeStore } from '../ui/theme.ts';

/** As an image, so that nothing in it can act on the page. */
export function Picture({ step }: { step: Step }): JSX.Element {
  const theme = useStore(themeStore);
  const text = useMemo(() => describeStep(step), [step]);
  const svg = useMemo(() => {
    try {
      return drawStep(step, { theme });
    } catch {
      return undefined;
    }
  }, [step, theme]);
  return (
    <div className="stack tight">
      {svg === undefined ? (
        <Problem error="This step could not be drawn. It is in words below." />
      ) : (
        <div className="picture" role="group" aria-label="Memory picture" tabIndex={0}>
          <img src={`data:image/svg+xml,${encodeURIComponent(svg)}`} alt={text} />
        </div>
      )}
      <details>
        <summary className="quiet">The picture in words</summary>
        <pre>{text}</pre>
      </details>
    </div>
  );
}
