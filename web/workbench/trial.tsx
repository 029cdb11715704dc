// The input of a run or a trace, and what it found. Nothing is graded.
import { useEffect, useRef, type JSX, type ReactNode } from 'react';
import { sameFiles, type Place } from '../../common/files.ts';
import { Stepper } from '../memory/stepper.tsx';
import { OUTCOME_WORDS, Transcript } from '../report/cases.tsx';
import { Diagnoses } from '../report/diagnoses.tsx';
import { headlineOf } from '../report/report.tsx';
import { Field } from '../ui/field.tsx';
import { Problem, Queued } from '../ui/states.tsx';
import type { Draft } from './use-draft.ts';
import type { Found, Program, Trial } from './use-trial.ts';

const READS_INPUT = /\b(scanf|getchar|stdin)\b/;

function headlineFor({ report, trace }: Found, { stdin }: Program): string {
  if (trace) {
    return 'Memory, line by line';
  }
  if (!report || report.verdict === 'COMPILE_ERROR') {
    return 'It could not be built';
  }
  const [run] = report.cases;
  if (!run || stdin === undefined) {
    return headlineOf(report, 'visible case');
  }
  return run.outcome === 'PASSED'
    ? `It ran to its end, with exit status ${run.exitCode ?? 0}`
    : OUTCOME_WORDS[run.outcome];
}

function changeSince(tried: Program, now: Program): 'code' | 'input' | undefined {
  if (!sameFiles(tried.files, now.files)) {
    return 'code';
  }
  const isSame = tried.stdin === now.stdin && tried.args?.join('\0') === now.args?.join('\0');
  return isSame ? undefined : 'input';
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

interface Props {
  trial: Trial;
  /** As it would be run now. */
  program: Program;
}

/** An old result stays, since a student reads it while mending the code, but says that it is old. */
export function TrialFrame({
  trial,
  program,
  children,
}: Props & { children: (found: Found, tried: Program) => ReactNode }): JSX.Element | null {
  const { data: found, error, isPending, variables, queuePosition } = trial;
  const frame = useRef<HTMLDivElement>(null);
  useEffect(() => {
    frame.current?.scrollIntoView({ block: 'nearest' });
  }, [found, isPending]);
  if (!variables) {
    return null;
  }
  const { way, program: tried } = variables;
  const change = changeSince(tried, program);
  if (!found) {
    return (
      <div className="trial-result" ref={frame}>
        {isPending && (
          <Queued position={queuePosition}>
            {way === 'run' ? 'Running…' : 'Running it line by line…'}
          </Queued>
        )}
        {!change && <Problem error={error} onRetry={() => trial.mutate(variables)} />}
      </div>
    );
  }
  const tone = found.report?.verdict === 'PASSED' ? 'good' : 'bad';
  return (
    <div className="stack trial-result" ref={frame}>
      {change && (
        <p className="notice warn">
          Your {change} has changed since this {way === 'run' ? 'run' : 'was drawn'}.{' '}
          <button type="button" className="link" onClick={() => trial.mutate({ way, program })}>
            {way === 'run' ? 'Run it again' : 'Draw it again'}
          </button>
        </p>
      )}
      <h2 className={change ? 'quiet' : found.trace ? undefined : tone}>
        {change && 'Before your change: '}
        {headlineFor(found, tried)}
      </h2>
      {children(found, tried)}
    </div>
  );
}

export function TrialResult({
  trial,
  program,
  onGoToLine,
}: Props & { onGoToLine: (place: Place) => void }): JSX.Element {
  return (
    <TrialFrame trial={trial} program={program}>
      {({ files, diagnoses, report, trace }, { stdin }) => {
        const run = report?.verdict === 'COMPILE_ERROR' ? undefined : report?.cases[0];
        const isStarved =
          report?.verdict === 'FAILED' &&
          stdin === '' &&
          Object.values(files).some((text) => READS_INPUT.test(text));
        return (
          <>
            {isStarved && (
              <p className="notice">
                The Input box was empty, so the program had nothing to read. That may be all that
                went wrong.
              </p>
            )}
            <Diagnoses diagnoses={diagnoses} files={files} onGoToLine={onGoToLine} />
            {run && <Transcript label="Printed" text={run.stdout ?? ''} />}
            {run?.stderr && <Transcript label="Printed to stderr" text={run.stderr} />}
            {trace && <Stepper key={trial.submittedAt} trace={trace} files={files} />}
          </>
        );
      }}
    </TrialFrame>
  );
}

/** For screen readers, since the result arrives away from where the focus is. */
export function TrialStatus({ trial: { data, variables } }: { trial: Trial }): JSX.Element {
  return (
    <span className="for-readers" role="status">
      {data && `${headlineFor(data, variables.program)}. ${data.diagnoses[0]?.title ?? ''}`}
    </span>
  );
}
