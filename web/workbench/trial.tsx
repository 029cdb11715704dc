// Running or tracing a program with the student's own input. Nothing is graded.
import { useMutation, type UseMutationResult } from '@tanstack/react-query';
import { useEffect, useRef, type JSX } from 'react';
import type { FileSet, Place } from '../../common/files.ts';
import { ask, present } from '../api/client.ts';
import { finished } from '../api/jobs.ts';
import {
  RunAwaitedDocument,
  RunProgramDocument,
  type ReportCaseFragment as Case,
  type ReportDiagnosisFragment as Diagnosis,
  type StartRunInput,
} from '../api/operations.generated.ts';
import { Stepper } from '../memory/stepper.tsx';
import { traceProgram, type Trace } from '../memory/traces.ts';
import { OUTCOME_WORDS, Transcript } from '../report/cases.tsx';
import { Diagnoses } from '../report/diagnoses.tsx';
import { Field } from '../ui/field.tsx';
import { Loading, Problem } from '../ui/states.tsx';
import type { Draft } from './use-draft.ts';

interface Request {
  way: 'run' | 'trace';
  program: Omit<StartRunInput, 'source' | 'files'> & { files: FileSet };
}

interface Found {
  files: FileSet;
  diagnoses: Diagnosis[];
  /** None if it was traced, or could not be built. */
  run?: Case | undefined;
  trace?: Trace;
}

export type Trial = UseMutationResult<Found, Error, Request>;

async function carryOut({ way, program }: Request): Promise<Found> {
  const { files } = program;
  if (way === 'trace') {
    const trace = await traceProgram(program);
    return trace.outcome === 'COMPILE_ERROR'
      ? { files, diagnoses: trace.diagnoses }
      : { files, diagnoses: [], trace };
  }
  const { startRun } = await ask(RunProgramDocument, { input: program });
  const { report } = await finished(
    startRun,
    async (id) => (await ask(RunAwaitedDocument, { id })).run,
  );
  const { verdict, diagnoses, cases } = present(report);
  return { files, diagnoses, run: verdict === 'COMPILE_ERROR' ? undefined : cases[0] };
}

export function useTrial(): Trial {
  return useMutation({ mutationFn: carryOut });
}

function headlineOf({ run, trace }: Found): string {
  if (trace) {
    return 'Memory, line by line';
  }
  if (!run) {
    return 'It could not be built';
  }
  return run.outcome === 'PASSED'
    ? `It ran to its end, with exit status ${run.exitCode ?? 0}`
    : OUTCOME_WORDS[run.outcome];
}

export function InputField({ stdin }: { stdin: Draft }): JSX.Element {
  return (
    <Field label="Input" hint="What the program reads from stdin.">
      <textarea
        className="stdin"
        rows={2}
        spellCheck={false}
        value={stdin.text}
        onChange={({ target }) => stdin.set(target.value)}
      />
    </Field>
  );
}

export function ArgumentsField({ args }: { args: Draft }): JSX.Element {
  return (
    <Field label="Arguments" hint="What follows the program's name. Quote one that has spaces.">
      <input
        className="arguments"
        spellCheck={false}
        autoCapitalize="none"
        value={args.text}
        onChange={({ target }) => args.set(target.value)}
      />
    </Field>
  );
}

export function TrialResult({
  trial,
  onGoToLine,
}: {
  trial: Trial;
  onGoToLine: (place: Place) => void;
}): JSX.Element {
  const { data: found, error, isPending, variables, submittedAt } = trial;
  const result = useRef<HTMLDivElement>(null);
  useEffect(() => {
    result.current?.scrollIntoView({ block: 'nearest' });
  }, [found]);
  if (isPending) {
    return <Loading>{variables.way === 'run' ? 'Running…' : 'Running it line by line…'}</Loading>;
  }
  if (!found) {
    return <Problem error={error} />;
  }
  const { files, diagnoses, run, trace } = found;
  return (
    <div className="stack trial-result" ref={result}>
      <h2 className={trace ? undefined : run?.outcome === 'PASSED' ? 'good' : 'bad'}>
        {headlineOf(found)}
      </h2>
      <Diagnoses diagnoses={diagnoses} files={files} onGoToLine={onGoToLine} />
      {run && <Transcript label="Printed" text={run.stdout ?? ''} />}
      {run?.stderr && <Transcript label="Printed to stderr" text={run.stderr} />}
      {trace && <Stepper key={submittedAt} trace={trace} files={files} />}
    </div>
  );
}

/** For screen readers, since the result arrives away from where the focus is. */
export function TrialStatus({ trial: { data } }: { trial: Trial }): JSX.Element {
  return (
    <span className="for-readers" role="status">
      {data && `${headlineOf(data)}. ${data.diagnoses[0]?.title ?? ''}`}
    </span>
  );
}
