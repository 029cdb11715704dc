// Trying an answer: on the visible cases, or with the student's own input. A function has no main,
// so for that they write one too.
import { useMemo, useRef, type JSX, type KeyboardEvent } from 'react';
import { isCFile } from '../../common/answer-paths.ts';
import { shellWord, splitArguments } from '../../common/command-line.ts';
import { LONE_SOURCE, type FileSet, type Place } from '../../common/files.ts';
import { fileSetOf } from '../api/files.ts';
import type { WorkbenchExercisePartsFragment as Exercise } from '../api/operations.generated.ts';
import { Editor, type EditorHandle } from '../code/editor.tsx';
import { marksOf } from '../report/diagnoses.tsx';
import { ArgumentsField, InputField, TrialResult } from './trial.tsx';
import { useDraft, type Draft } from './use-draft.ts';
import { useDrawingOff, useTrial, type Program, type Trial } from './use-trial.ts';
import { VisibleCases } from './visible-cases.tsx';

const SAMPLE_MAIN = `#include <stdio.h>
int main(void)
{
    /* Call your functions here, and print what they give. */
    return 0;
}
`;

interface OwnTest {
  /** Of the visible cases. */
  cases: Trial;
  own: Trial;
  /** Whichever of those two was started last. Only it is shown. */
  trial: Trial;
  answer: Program;
  program: Program;
  stdin: Draft;
  /** None unless the exercise is a whole program. */
  args: Draft | undefined;
  /** None if the code is a whole program. */
  main: Draft | undefined;
  /** The main goes at the end of this file, so that the file's lines keep their numbers. */
  mainFile: string;
  codeLines: number;
  drawingOff: string | undefined;
}

function hasMain(source: string): boolean {
  return /\b(int|void)\s+main\s*\(/.test(source.replaceAll(/\/\*[^]*?\*\/|\/\/.*/g, ''));
}

export function useOwnTest(
  exercise: Exercise,
  assignment: string | undefined,
  files: FileSet,
): OwnTest {
  const { slug, kind, exampleInput, providedFiles } = exercise;
  const mainFile = Object.keys(files).find(isCFile) ?? LONE_SOURCE;
  const code = files[mainFile] ?? '';
  const cases = useTrial();
  const own = useTrial();
  const stdin = useDraft(`stdin:${slug}`, exampleInput?.stdin ?? '');
  const args = useDraft(`args:${slug}`, exampleInput?.args.map(shellWord).join(' ') ?? '');
  const ownMain = useDraft(`main:${slug}`, SAMPLE_MAIN);
  const built = { ...files, ...fileSetOf(providedFiles) };
  const main = kind !== 'PROGRAM' && !Object.values(built).some(hasMain) ? ownMain : undefined;
  const answer = { exercise: slug, assignment, files };
  const program = {
    ...answer,
    files: main ? { ...files, [mainFile]: `${code}\n${main.text}` } : files,
    args: splitArguments(args.text),
    stdin: stdin.text,
  };
  return {
    cases,
    own,
    trial: cases.submittedAt > own.submittedAt ? cases : own,
    answer,
    program,
    stdin,
    args: kind === 'PROGRAM' ? args : undefined,
    main,
    mainFile,
    codeLines: code.split('\n').length,
    drawingOff: useDrawingOff(slug),
  };
}

interface Props {
  test: OwnTest;
  onGoToLine: (place: Place) => void;
}

function OwnInput({ test, onGoToLine }: Props): JSX.Element {
  const { own, trial, program, stdin, args, main, mainFile, codeLines, drawingOff } = test;
  const editor = useRef<EditorHandle>(null);
  const found = trial === own ? own.data : undefined;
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
  function start(way: 'run' | 'trace'): void {
    if (!own.isPending) {
      own.mutate({ way, program });
    }
  }
  // Whoever has just typed an input means to run that, and not the visible cases.
  function runOnShortcut(event: KeyboardEvent): void {
    if (event.key === 'Enter' && event.shiftKey && (event.ctrlKey || event.metaKey)) {
      event.preventDefault();
      event.stopPropagation();
      start('run');
    }
  }
  return (
    <div className="stack" onKeyDown={runOnShortcut}>
      <h2>With your own {main ? 'main' : 'input'}</h2>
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
        <button type="button" aria-disabled={own.isPending} onClick={() => start('run')}>
          Run with this
        </button>
        {!drawingOff && (
          <button type="button" aria-disabled={own.isPending} onClick={() => start('trace')}>
            Draw its memory
          </button>
        )}
        <span className="quiet">Not graded, and uses no attempt. {drawingOff}</span>
      </p>
      {found && mainText === SAMPLE_MAIN && offset < Infinity && (
        <p className="notice">
          Your main calls nothing yet, so this shows only whether your code builds.
        </p>
      )}
      {trial === own && (
        <TrialResult
          trial={own}
          program={program}
          onGoToLine={(place) =>
            place.file === mainFile && place.line > offset
              ? editor.current?.goToLine(place.line - offset)
              : onGoToLine(place)
          }
        />
      )}
    </div>
  );
}

export function OwnTestPanel({ test, onGoToLine }: Props): JSX.Element {
  const { cases, trial, answer } = test;
  return (
    <>
      {trial === cases ? (
        <VisibleCases
          key={cases.submittedAt}
          trial={cases}
          program={answer}
          onGoToLine={onGoToLine}
        />
      ) : (
        <p className="quiet">
          Run, above the editor, builds your code as Submit does, and tries the visible cases.
        </p>
      )}
      <OwnInput test={test} onGoToLine={onGoToLine} />
    </>
  );
}
