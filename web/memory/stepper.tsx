// Steps back and forth through a trace, with the line that is about to run beside its picture.
import { useEffect, useRef, useState, type JSX } from 'react';
import { placeFrom, placeInWords, type FileSet } from '../../common/files.ts';
import type { Step } from '../../common/trace.ts';
import type { LineMark } from '../code/line-marks.ts';
import { Listing } from '../code/listing.tsx';
import { Transcript } from '../report/cases.tsx';
import { Diagnoses } from '../report/diagnoses.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { Empty } from '../ui/states.tsx';
import { useFit } from './fit.ts';
import './memory.css';
import { Picture, PictureNotes, usePicture } from './picture.tsx';
import type { Trace } from './traces.ts';

interface Props {
  trace: Trace;
  files: FileSet;
}

function momentOf(step: Step): string {
  const place = placeFrom(step);
  const where = place ? placeInWords(place) : 'it';
  const moments: Record<Step['event'], string> = {
    line: `${where} is about to run`,
    return: 'the function returns',
    fault: `${where} goes wrong`,
    exit: 'the program has ended',
  };
  return moments[step.event];
}

/** A fault in the test has no line of the student's, so it marks where they made the block. */
function marksAt(step: Step): LineMark[] {
  const { event, fault, blocks } = step;
  const place = placeFrom(step);
  if (place) {
    return [{ ...place, tone: event === 'fault' ? 'bad' : 'accent' }];
  }
  const block = blocks.find(({ id, state }) =>
    fault ? id === fault.target?.block : state === 'leaked',
  );
  const made = placeFrom({ file: block?.allocatedFile, line: block?.allocatedLine });
  return made ? [{ ...made, tone: 'warn', note: 'The block was made here' }] : [];
}

function Steps({
  trace: { steps, keyStep, outcome, output, capsReached },
  files,
  index,
  step,
  onMove,
  onEnlarge,
}: Props & {
  index: number;
  step: Step;
  onMove: (index: number) => void;
  onEnlarge?: () => void;
}): JSX.Element {
  const last = steps.length - 1;
  const place = `Step ${index + 1} of ${steps.length}: ${momentOf(step)}`;
  const picture = usePicture(step);
  const fit = useFit(picture.drawing);
  const view = useRef<HTMLDivElement>(null);
  // On a small screen it would begin below the edge. Someone who has gone on typing is left there.
  useEffect(() => {
    if (!document.activeElement?.closest('.editor')) {
      view.current?.scrollIntoView({ block: 'nearest' });
    }
  }, []);
  return (
    <div className="stepper stack">
      <div className="stepper-view" ref={view}>
        <div className="stepper-controls">
          <button
            type="button"
            className="small"
            aria-disabled={index === 0}
            onClick={() => onMove(Math.max(0, index - 1))}
          >
            Back
          </button>
          <input
            type="range"
            min={0}
            max={last}
            value={index}
            aria-label="Step"
            aria-valuetext={place}
            onChange={({ target }) => onMove(target.valueAsNumber)}
          />
          <button
            type="button"
            className="small"
            aria-disabled={index === last}
            onClick={() => onMove(Math.min(last, index + 1))}
          >
            Forward
          </button>
        </div>
        <div className="row spread stepper-place">
          <span role="status">{place}.</span>
          <span className="row">
            {outcome !== 'FINISHED' && keyStep !== null && (
              <button
                type="button"
                className="plain small"
                aria-disabled={index === keyStep}
                onClick={() => onMove(keyStep)}
              >
                Go to the failure
              </button>
            )}
            {fit.zoom && (
              <button type="button" className="plain small" onClick={fit.zoom}>
                {fit.isWhole ? 'Zoom in' : 'Show it all'}
              </button>
            )}
            {onEnlarge && (
              <button type="button" className="plain small" onClick={onEnlarge}>
                Enlarge
              </button>
            )}
          </span>
        </div>
        <div className="stepper-panes">
          <Listing label="The code being run" files={files} marks={marksAt(step)} />
          <Picture {...picture} fit={fit} />
        </div>
      </div>
      <PictureNotes {...picture} />
      {output !== '' && (
        <Transcript label="Printed so far" text={output.slice(0, step.outputLength)} />
      )}
      {capsReached.includes('STEPS') && (
        <p className="quiet">
          The run was long, so steps near its end are left out.{' '}
          {step.afterGap && 'Some came just before this one.'}
        </p>
      )}
    </div>
  );
}

/** It opens at the moment of failure. Give it a new `key` with a new trace. */
export function Stepper({ trace, files }: Props): JSX.Element {
  const [index, setIndex] = useState(trace.keyStep ?? 0);
  const [isEnlarged, setEnlarged] = useState(false);
  const step = trace.steps[index];
  if (trace.outcome === 'COMPILE_ERROR') {
    return <Diagnoses diagnoses={trace.diagnoses} files={files} />;
  }
  if (!step) {
    return (
      <Empty title="There is nothing to draw">It stopped before any line of this code ran.</Empty>
    );
  }
  const shared = { trace, files, index, step, onMove: setIndex };
  return (
    <>
      <Steps {...shared} onEnlarge={() => setEnlarged(true)} />
      {isEnlarged && (
        <Dialog title="Memory" isWide onClose={() => setEnlarged(false)}>
          <Steps {...shared} />
        </Dialog>
      )}
    </>
  );
}
