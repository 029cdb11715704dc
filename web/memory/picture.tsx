// A step's memory, and the key and the words that go with it.
import { useMemo, type JSX } from 'react';
import { describeStep, drawParts, type Drawing } from '../../common/pictures/picture.ts';
import type { Step } from '../../common/trace.ts';
import { useStore } from '../storage/store.ts';
import { Problem } from '../ui/states.tsx';
import { WithCode } from '../ui/text.tsx';
import { themeStore } from '../ui/theme.ts';
import { BORDERS, type Fit } from './fit.ts';

interface Pictured {
  /** None if it could not be drawn. */
  drawing: Drawing | undefined;
  text: string;
  fault: string | undefined;
}

export function usePicture(step: Step): Pictured {
  const theme = useStore(themeStore);
  return useMemo(() => {
    const words = { text: describeStep(step), fault: step.fault?.message };
    try {
      return { ...words, drawing: drawParts(step, theme) };
    } catch {
      return { ...words, drawing: undefined };
    }
  }, [step, theme]);
}

/** It is shown as an image, so that nothing in it can act on the page. */
function addressOf(svg: string): string {
  return `data:image/svg+xml,${encodeURIComponent(svg)}`;
}

export function Picture({ drawing, text, fault, fit }: Pictured & { fit: Fit }): JSX.Element {
  const { box, scale, isWhole } = fit;
  return (
    <div className="memory">
      {fault && (
        <p className="notice bad">
          <WithCode text={fault} />
        </p>
      )}
      {drawing ? (
        <div
          ref={box}
          className={isWhole ? 'picture whole' : 'picture'}
          // The same at any scale, or the scale would change the room that it comes from.
          style={{ height: drawing.height + BORDERS }}
          role="group"
          aria-label="Memory picture"
          tabIndex={0}
        >
          <img
            src={addressOf(drawing.svg)}
            alt={text}
            width={drawing.width * scale}
            height={drawing.height * scale}
          />
        </div>
      ) : (
        <Problem error="This step could not be drawn. It is in words below." />
      )}
    </div>
  );
}

export function PictureNotes({ drawing, text }: Pictured): JSX.Element {
  return (
    <>
      {drawing && drawing.key.length > 0 && (
        <ul className="bare row picture-key" aria-hidden>
          {drawing.key.map(({ svg, meaning }) => (
            <li key={meaning}>
              <img src={addressOf(svg)} alt="" />
              {meaning}
            </li>
          ))}
        </ul>
      )}
      <details>
        <summary className="quiet">The picture in words</summary>
        <pre>{text}</pre>
      </details>
    </>
  );
}
