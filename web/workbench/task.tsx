import type { JSX, ReactNode } from 'react';
import type { WorkbenchExercisePartsFragment as Exercise } from '../api/operations.generated.ts';
import { Highlighted } from '../ui/highlighted.tsx';
import { Markdown, WithCode } from '../ui/text.tsx';

function CallRule({ rule, calls }: { rule: string; calls: string[] }): JSX.Element | null {
  return calls.length === 0 ? null : (
    <p>
      <WithCode text={`${rule}: ${calls.map((call) => `\`${call}\``).join(', ')}.`} />
    </p>
  );
}

export function Task({
  exercise,
  children,
}: {
  exercise: Exercise;
  children: ReactNode;
}): JSX.Element {
  const { statement, header, bannedCalls, requiredCalls } = exercise;
  return (
    <>
      <Markdown text={statement} />
      <CallRule rule="You must call" calls={requiredCalls} />
      <CallRule rule="You may not call" calls={bannedCalls} />
      {header !== null && (
        <details>
          <summary>
            <code>exercise.h</code>, which your code is built with
          </summary>
          <pre>
            <Highlighted code={header.trimEnd()} />
          </pre>
        </details>
      )}
      {children}
    </>
  );
}
