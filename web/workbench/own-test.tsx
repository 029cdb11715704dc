// Trying an exercise with the student's own input. A function has no main, so they write one too.
import { useMemo, useRef, type JSX } from 'react';
import { onlyFile, type FileSet, type Place } from '../../common/files.ts';
import type { WorkbenchExercisePartsFragment as Exercise } from '../api/operations.generated.ts';
import { Editor, type EditorHandle } from '../code/editor.tsx';
import { marksOf } from '../report/diagnoses.tsx';
import { InputField, TrialResult, useTrial, type Trial } from './trial.tsx';
import { useDraft, type Draft } from './use-draft.ts';

const SAMPLE_MAIN = `#include <stdio.h>
int main(void)
{
    /* Call your functions here, and print what they give. */
    return 0;
}
`;

interface OwnTest {
  trial: Trial;
  stdin: Draft;
  /** None if the code is a whole program. */
  main: Draft | undefined;
  /** The main goes after the code, so that the code's lines keep their numbers. */
  codeLines: number;
  start: (way: 'run' | 'trace') => void;
}

function hasMain(source: string): boolean {
  return /\b(int|void)\s+main\s*\(/.test(source.replaceAll(/\/\*[^]*?\*\/|\/\/.*/g, ''));
}

export function useOwnTest({ slug, kind, header }: Exercise, files: FileSet): OwnTest {
  const code = onlyFile(files).content;
  const trial = useTrial();
  const stdin = useDraft(`stdin:${slug}`, '');
  const ownMain = useDraft(`main:${slug}`, SAMPLE_MAIN);
  const main = kind !== 'PROGRAM' && !hasMain(code) ? ownMain : undefined;
  const source = main ? `${code}\n${main.text}` : code;
  return {
    trial,
    stdin,
    main,
    codeLines: code.split('\n').length,
    start: (way) => trial.mutate({ way, program: { source, stdin: stdin.text, header } }),
  };
}

export function OwnTestPanel({
  test: { trial, stdin, main, codeLines, start },
  onGoToLine,
}: {
  test: OwnTest;
  onGoToLine: (place: Place) => void;
}): JSX.Element {
  const editor = useRef<EditorHandle>(null);
  const { data: found } = trial;
  const mainText = main?.text;
  const tried = found && onlyFile(found.files).content;
  // How many lines came before the main when it was tried, unless it has been changed since.
  const offset =
    mainText !== undefined && tried?.endsWith(mainText)
      ? tried.split('\n').length - mainText.split('\n').length
      : Infinity;
  const marks = useMemo(
    () => marksOf(found?.diagnoses ?? []).map((mark) => ({ ...mark, line: mark.line - offset })),
    [found, offset],
  );
  return (
    <>
      {main && (
        <div className="stack tight own-main">
          <small>Your own main. It is built after your code, and is never handed in.</small>
          <Editor
            ref={editor}
            label="Your own main"
            value={main.text}
            firstLine={codeLines + 1}
            marks={marks}
            onChange={main.set}
          />
        </div>
      )}
      <InputField stdin={stdin} />
      <p className="row">
        {(['run', 'trace'] as const).map((way) => (
          <button
            key={way}
            type="button"
            aria-disabled={trial.isPending}
            onClick={() => trial.isPending || start(way)}
          >
            {way === 'run' ? 'Run with this' : 'Draw its memory'}
          </button>
        ))}
        <span className="quiet">Not graded, and uses no attempt.</span>
      </p>
      {found && mainText === SAMPLE_MAIN && (
        <p className="notice">
          Your main calls nothing yet, so this shows only whether your code builds.
        </p>
      )}
      <TrialResult
        trial={trial}
        onGoToLine={(place) =>
          place.line > offset ? editor.current?.goToLine(place.line - offset) : onGoToLine(place)
        }
      />
    </>
  );
}
