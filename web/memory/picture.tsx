import { useEffect, useState, type JSX } from 'react';
import { describeStep, drawStep } from '../../common/pictures/picture.ts';
import type { Step } from '../../common/trace.ts';
import { useStore } from '../storage/store.ts';
import { Problem } from '../ui/states.tsx';
import { themeStore } from '../ui/theme.ts';

/** As an image, so that nothing in it can act on the page. */
export function Picture({ step }: { step: Step }): JSX.Element | null {
  const theme = useStore(themeStore);
  const [drawn, setDrawn] = useState<{ svg?: string; text: string }>();
  useEffect(() => {
    const text = describeStep(step);
    drawStep(step, { theme }).then(
      (svg) => setDrawn({ svg, text }),
      () => setDrawn({ text }),
    );
  }, [step, theme]);
  if (!drawn) {
    return null;
  }
  return (
    <div className="stack tight">
      {drawn.svg === undefined ? (
        <Problem error="This step could not be drawn. It is in words below." />
      ) : (
        <div className="picture" role="group" aria-label="Memory picture" tabIndex={0}>
          <img src={`data:image/svg+xml,${encodeURIComponent(drawn.svg)}`} alt={drawn.text} />
        </div>
      )}
      <details>
        <summary className="quiet">The picture in words</summary>
        <pre>{drawn.text}</pre>
      </details>
    </div>
  );
}
