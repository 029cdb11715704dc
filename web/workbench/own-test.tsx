// Trying an exercise with the student's own input. A function has no main, so they write one too.
import { useMemo, useRef, type JSX } from 'react';
import { isCFile } from '../../common/answer-paths.ts';
import { splitArguments } from '../../common/command-line.ts';
import { LONE_SOURCE, type FileSet, type Place } from '../../common/files.ts';
import { fileSetOf } from '../api/files.ts';
import type { WorkbenchExercisePartsFragment as Exercise } from '../api/operations.generated.ts';
import { Editor, type EditorHandle } from '../code/editor.tsx';
import { marksOf } from '../report/diagnoses.tsx';
import { ArgumentsField, InputField, TrialResult, useTrial, type Trial } from './trial.tsx';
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
  /** None unless the exercise is a whole program. */
  args: Draft | undefined;
  /** None if the code is a whole program. */
  main: Draft | undefined;
  /** The main goes at the end of this file, so that the file's lines keep their numbers. */
  mainFile: string;
  codeLines: number;
  start: (way: 'run' | 'trace') => void;
}

function hasMain(source: string): boolean {
  return /\b(int|void)\s+main\s*\(/.test(source.replaceAll(/\/\*[^]*?\*\/|\/\/.*/g, ''));
}

export function useOwnTest(exercise: Exercise, files: FileSet): OwnTest {
  const { slug, kind, header, providedFiles } = exercise;
  const mainFile = Object.keys(files).find(isCFile) ?? LONE_SOURCE;
  const code = files[mainFile] ?? '';
  const trial = useTrial();
  const stdin = useDraft(`stdin:${slug}`, '');
  const args = useDraft(`args:${slug}`, '');
  const ownMain = useDraft(`main:${slug}`, SAMPLE_MAIN);
  const built = { ...files, ...fileSetOf(providedFiles) };
  const main = kind !== 'PROGRAM' && !Object.values(built).some(hasMain) ? ownMain : undefined;
  const program = {
    files: main ? { ...built, [mainFile]: `${code}\n${main.text}` } : built,
    args: splitArguments(args.text),
    stdin: stdin.text,
    header,
  };
  return {
    trial,
    stdin,
    args: kind === 'PROGRAM' ? args : undefined,
    main,
    mainFile,
    codeLines: code.split('\n').length,
    start: (way) => trial.mutate({ way, program }),
  };
}

export function OwnTestPanel({
  test: { trial, stdin, args, main, mainFile, codeLines, start },
  onGoToLine,
}: {
  test: OwnTest;
  onGoToLine: (place: Place) => void;
}): JSX.Element {
  const editor = useRef<EditorHandle>(null);
  const { data: found } = trial;
  const mainText = main?.text;
  const tried = found?.files[mainFile];
  // How many lines came before the main when it was tried, unless it has been changed since.
  const offset =
    mainText !== undefined && tried?.endsWith(mainText)
      ? tried.split('\n').length - mainText.split('\n').length
      : Infinity;
  const marks = useMemo(
    () =>
      marksOf(found?.diagnoses ?? [])
        .filter(({ file }) => file === mainFile)
        .map((mark) => ({ ...mark, line: mark.line - offset })),
    [found, mainFile, offset],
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
      {args && <ArgumentsField args={args} />}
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
          place.file === mainFile && place.line > offset
            ? editor.current?.goToLine(place.line - offset)
            : onGoToLine(place)
        }
      />
    </>
  );
}
