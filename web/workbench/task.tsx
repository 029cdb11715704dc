import type { JSX, ReactNode } from 'react';
import type { WorkbenchExercisePartsFragment as Exercise } from '../api/operations.generated.ts';
import { Highlighted } from '../ui/highlighted.tsx';
import { Markdown } from '../ui/text.tsx';
import { Rules } from './rules.tsx';

export function Task({
  exercise,
  children,
}: {
  exercise: Exercise;
  children: ReactNode;
}): JSX.Element {
  const { statement, header } = exercise;
  return (
    <>
      <Markdown text={statement} />
      <Rules exercise={exercise} />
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
