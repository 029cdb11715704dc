import type { JSX } from 'react';
import type { DashboardMasteryFragment } from '../../api/operations.generated.ts';
import { asWords, count, percent } from '../../ui/format.ts';
import { Meter } from '../../ui/marks.tsx';
import { Empty } from '../../ui/states.tsx';
import { Panel } from '../parts/panel.tsx';

export function Mastery({ concepts }: { concepts: DashboardMasteryFragment[] }): JSX.Element {
  return (
    <Panel
      title="Concept mastery"
      note="The mean best score, weakest first. What is open and not tried counts as 0."
    >
      {concepts.length === 0 ? (
        <Empty title="No exercise with a concept has opened" />
      ) : (
        <ul className="bare stack">
          {concepts.map(({ concept, exerciseCount, mastery, masteryWhereTried }) => (
            <li key={concept} className="stack tight">
              <p className="row spread">
                {asWords(concept)} <strong className="number">{percent(mastery)}</strong>
              </p>
              <Meter share={mastery} label={asWords(concept)} />
              <small>
                {count(exerciseCount, 'exercise')} ·{' '}
                {masteryWhereTried === null
                  ? 'not tried'
                  : `${percent(masteryWhereTried)} where tried`}
              </small>
            </li>
          ))}
        </ul>
      )}
    </Panel>
  );
}
