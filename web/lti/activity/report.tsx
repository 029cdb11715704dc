import type { JSX } from 'react';
import type { Report } from './shapes.ts';
import { WithCode } from './text.tsx';

function Case({
  name,
  hidden,
  outcome,
  input,
  note,
  mismatch,
}: Report['cases'][number]): JSX.Element {
  const summary = (
    <>
      <span className={outcome === 'passed' ? 'good' : 'bad'}>{outcome.replace('-', ' ')}</span>:{' '}
      {name}
      {hidden && ' (hidden)'}
    </>
  );
  if (outcome === 'passed' || !(input || note || mismatch)) {
    return <div>{summary}</div>;
  }
  return (
    <details>
      <summary>{summary}</summary>
      {note && (
        <p>
          <WithCode text={note} />
        </p>
      )}
      {input && (
        <>
          Input<pre>{input}</pre>
        </>
      )}
      {mismatch && (
        <>
          Expected {mismatch.label}
          <pre>{mismatch.expected}</pre>Yours<pre>{mismatch.actual}</pre>
        </>
      )}
    </details>
  );
}

export function ReportView({
  source,
  picture,
  report: { verdict, cases, diagnoses },
}: {
  report: Report;
  /** As it was submitted. */
  source: string;
  /** Shown if a visible case failed. */
  picture: JSX.Element;
}): JSX.Element {
  const passed = cases.filter(({ outcome }) => outcome === 'passed').length;
  return (
    <>
      <h2 className={verdict === 'passed' ? 'good' : 'bad'}>
        {verdict === 'compile-error'
          ? 'It did not compile'
          : `${passed} of ${cases.length} cases passed`}
      </h2>
      {diagnoses.map(({ line, title, explanation }, index) => (
        <div className="problem" key={index}>
          <strong>
            {line !== null && `Line ${line}: `}
            <WithCode text={title} />
          </strong>
          {line !== null && <pre>{source.split('\n')[line - 1]?.trim()}</pre>}
          <p>
            <WithCode text={explanation} />
          </p>
        </div>
      ))}
      {verdict === 'failed' &&
        cases.some(({ hidden, outcome }) => !hidden && outcome !== 'passed') &&
        picture}
      {verdict !== 'compile-error' && cases.map((one) => <Case key={one.name} {...one} />)}
    </>
  );
}
