import { useQuery } from '@tanstack/react-query';
import { useState, type JSX } from 'react';
import { fileSetOf } from '../api/files.ts';
import type { AttemptPartsFragment as Attempt } from '../api/operations.generated.ts';
import { hasDetails, OUTCOME_WORDS } from '../report/cases.tsx';
import { Empty, Problem, Queued } from '../ui/states.tsx';
import { Stepper } from './stepper.tsx';
import { traceCase } from './traces.ts';

function CaseTrace({ attempt, name }: { attempt: Attempt; name: string }): JSX.Element {
  const [position, setPosition] = useState<number | null>(null);
  const { data, error, refetch, isFetching } = useQuery({
    queryKey: ['trace', attempt.id, attempt.gradedAt, name],
    queryFn: () => traceCase(attempt.id, name, setPosition),
    staleTime: 'static',
    retry: false,
  });
  if (data) {
    return <Stepper trace={data} files={fileSetOf(attempt.files)} />;
  }
  return isFetching ? (
    <Queued position={position}>Running it again, line by line…</Queued>
  ) : (
    <Problem error={error} onRetry={refetch} />
  );
}

/** A trace costs a run, so one is asked for only once this is shown. */
export function CaseMemory({
  attempt,
  caseName,
  onChoose,
}: {
  attempt: Attempt | undefined;
  caseName: string | undefined;
  onChoose: (name: string) => void;
}): JSX.Element {
  const cases =
    attempt?.report?.cases.filter((one) => hasDetails(one) && one.outcome !== 'SKIPPED') ?? [];
  const chosen =
    cases.find(({ name }) => name === caseName) ??
    cases.find(({ outcome }) => outcome !== 'PASSED') ??
    cases[0];
  if (attempt?.withheld.includes('DIAGNOSES')) {
    return <Empty title="Memory pictures are off">They come back when the exam is over.</Empty>;
  }
  if (!attempt || !chosen) {
    return (
      <Empty title="Nothing to draw yet">
        Once an attempt has been built and graded, its memory is drawn here, line by line.
      </Empty>
    );
  }
  return (
    <>
      <label className="case-choice">
        Case
        <select value={chosen.name} onChange={({ target }) => onChoose(target.value)}>
          {cases.map(({ name, outcome }) => (
            <option key={name} value={name}>
              {name} ({OUTCOME_WORDS[outcome].toLowerCase()})
            </option>
          ))}
        </select>
      </label>
      <CaseTrace key={attempt.id + chosen.name} attempt={attempt} name={chosen.name} />
    </>
  );
}
