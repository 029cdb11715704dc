import { useLayoutEffect, useRef, type JSX } from 'react';
import { commandLine } from '../../common/command-line.ts';
import type { Outcome, ReportCaseFragment as Case } from '../api/operations.generated.ts';
import { Badge } from '../ui/marks.tsx';
import { WithCode } from '../ui/text.tsx';

export const OUTCOME_WORDS: Record<Outcome, string> = {
  PASSED: 'Passed',
  WRONG_ANSWER: 'Wrong answer',
  MEMORY_ERROR: 'Memory error',
  LEAK: 'Leak',
  CRASH: 'Crash',
  TIME_LIMIT: 'Out of time',
  MEMORY_LIMIT: 'Out of memory',
  OUTPUT_LIMIT: 'Too much output',
  SKIPPED: 'Not run',
};

/** A hidden case has its details only in a run for someone who may read it. */
export function hasDetails({ hidden, input }: Case): boolean {
  return !hidden || input !== null;
}

/** What a program read or wrote. */
export function Transcript({
  label,
  text,
  markedLine,
}: {
  label: string;
  text: string;
  markedLine?: number;
}): JSX.Element {
  const box = useRef<HTMLPreElement>(null);
  useLayoutEffect(() => {
    const mark = box.current?.querySelector('mark');
    box.current?.scrollTo(0, Math.max(0, (mark?.offsetTop ?? 0) - 60));
  }, [text, markedLine]);
  const lines = text.split(/(?<=\n)/);
  const index = markedLine === undefined ? lines.length : markedLine - 1;
  return (
    <div className="transcript">
      <small>{label}</small>
      <pre ref={box} role="group" aria-label={label} tabIndex={0}>
        {text === '' && <span className="quiet">(nothing)</span>}
        {lines.slice(0, index).join('')}
        {lines[index] && <mark>{lines[index]}</mark>}
        {lines.slice(index + 1).join('')}
      </pre>
    </div>
  );
}

/** As it would look if the input were typed. */
function Terminal({
  command,
  pieces,
}: {
  command: string;
  pieces: NonNullable<Case['terminal']>;
}): JSX.Element {
  const label = 'In a terminal, with the input underlined';
  return (
    <div className="transcript">
      <small>{label}</small>
      <pre role="group" aria-label={label} tabIndex={0}>
        <span className="quiet">
          $ {command}
          {'\n'}
        </span>
        {pieces.map(({ isInput, text }, index) => (isInput ? <u key={index}>{text}</u> : text))}
      </pre>
    </div>
  );
}

function Difference({ mismatch }: { mismatch: NonNullable<Case['mismatch']> }): JSX.Element {
  const { label, expected, actual, reason, firstDifference: first } = mismatch;
  const isLong =
    `${expected.trimEnd()}${actual.trimEnd()}`.includes('\n') ||
    Math.max(expected.length, actual.length) > 12;
  const markedLine = isLong && reason === null ? first.line : undefined;
  // A driver's label may be any phrase, such as "what grid_create returns".
  const what = /^(output$|file )/.test(label) ? ` ${label}` : `: ${label}`;
  const shown = (text: string): JSX.Element | string =>
    text === '' ? 'nothing more' : <code>{text}</code>;
  return (
    <>
      <div className="columns side-by-side">
        <Transcript label={`Expected${what}`} text={expected} markedLine={markedLine} />
        <Transcript label={`Actual${what}`} text={actual} markedLine={markedLine} />
      </div>
      {reason !== null && <p>{reason}</p>}
      {reason === null && (isLong || expected.trim() === actual.trim()) && (
        <p>
          They first differ at line {first.line}, column {first.column}
          {first.context && (
            <>
              , after <code>{first.context}</code>
            </>
          )}
          : expected {shown(first.expected)}, and got {shown(first.actual)}.{' '}
          {`${first.expected}${first.actual}`.includes('·') && 'A · is a space.'}
        </p>
      )}
    </>
  );
}

interface Props {
  onDraw?: ((caseName: string) => void) | undefined;
}

function CaseRow({
  one,
  isOpen,
  showsWeight,
  onDraw,
}: Props & { one: Case; isOpen: boolean; showsWeight: boolean }): JSX.Element {
  const { name, hidden, outcome, input, stdout, stderr, note, mismatch } = one;
  const { args, files, terminal, message, weight } = one;
  const tone = outcome === 'PASSED' ? 'good' : outcome === 'SKIPPED' ? 'neutral' : 'bad';
  const heading = (
    <>
      <span className="case-name">
        {name} {hidden && <span className="quiet">(hidden)</span>}
      </span>
      {showsWeight && weight !== null && <small>weight {weight.toLocaleString()}</small>}
      <Badge tone={tone}>{OUTCOME_WORDS[outcome]}</Badge>
    </>
  );
  if (!hasDetails(one) || outcome === 'SKIPPED') {
    return <div className="case-heading">{heading}</div>;
  }
  return (
    <details open={isOpen}>
      <summary className="case-heading">{heading}</summary>
      <div className="stack case-detail">
        {note && (
          <p>
            <WithCode text={note} />
          </p>
        )}
        {message && <p>{message}</p>}
        {args && !terminal && <Transcript label="Command" text={commandLine(args)} />}
        {files?.map((file) => (
          <Transcript
            key={file.name}
            label={`The file ${file.name}`}
            text={file.start || '(empty)'}
          />
        ))}
        {terminal ? (
          <Terminal command={commandLine(args ?? [])} pieces={terminal} />
        ) : (
          input && <Transcript label="Input" text={input} />
        )}
        {mismatch && <Difference mismatch={mismatch} />}
        {stdout && !terminal && mismatch?.label !== 'output' && (
          <Transcript label="Printed" text={stdout} />
        )}
        {stderr && <Transcript label="Printed to stderr" text={stderr} />}
        {onDraw && (
          <p>
            <button type="button" className="small" onClick={() => onDraw(name)}>
              Step through this case
            </button>
          </p>
        )}
      </div>
    </details>
  );
}

/** A hidden case's weight is not told, but a score that is not the share of cases passed needs a reason. */
function isWeighted(cases: Case[], score: number): boolean {
  const passed = cases.filter(({ outcome }) => outcome === 'PASSED').length;
  return (
    cases.some(({ weight }) => weight !== null && weight !== 1) ||
    Math.abs(score - passed / cases.length) > 1e-9
  );
}

export function Cases({
  cases,
  score,
  onDraw,
}: Props & { cases: Case[]; score: number }): JSX.Element {
  const firstFailed = cases.find((one) => hasDetails(one) && one.outcome !== 'PASSED');
  const showsWeight = isWeighted(cases, score);
  return (
    <>
      <ul className="bare cases" aria-label="Cases">
        {cases.map((one) => (
          <li key={one.name}>
            <CaseRow {...{ one, showsWeight, onDraw }} isOpen={one === firstFailed} />
          </li>
        ))}
      </ul>
      {showsWeight && (
        <small>
          Each case counts by its weight.
          {cases.some((one) => !hasDetails(one)) && ' The weights of hidden cases are not shown.'}
        </small>
      )}
    </>
  );
}
