// What a student sees of an assignment before its exercises: when it opens, and how to begin.
import type { JSX, ReactNode } from 'react';
import { WorkbenchBeginDocument } from '../api/operations.generated.ts';
import { useChange } from '../api/queries.ts';
import { dateTime, duration, withLocalTimes } from '../ui/format.ts';
import { Empty, Problem } from '../ui/states.tsx';
import { phaseOf, type Coursework } from './coursework.ts';
import { Deadline, LaterDates } from './standing.tsx';
import { termsOf } from './terms.ts';

function Begin({ work, minutes }: { work: Coursework; minutes: number }): JSX.Element {
  const begin = useChange(WorkbenchBeginDocument);
  const { closesAt } = work.myTerms;
  const isCutShort = closesAt !== null && Date.parse(closesAt) < Date.now() + minutes * 60_000;
  return (
    <section className="card stack begin">
      <h2>You have {duration(minutes)}</h2>
      <p>
        Your time starts when you press the button, and you then see the exercises. It keeps running
        if you close this page. Only code that you submit in that time counts: nothing is handed in
        for you at the end.
      </p>
      {isCutShort && (
        <p className="notice warn">
          It closes {dateTime(closesAt)}, so you will have less than the full time.
        </p>
      )}
      <ul>
        {termsOf(work).map((term) => (
          <li key={term}>{term}</li>
        ))}
      </ul>
      <Problem error={begin.error && withLocalTimes(begin.error.message)} />
      <p>
        <button
          type="button"
          className="primary"
          aria-disabled={begin.isPending}
          onClick={() =>
            begin.isPending || begin.mutate({ id: work.id, ifRevision: work.revision })
          }
        >
          Begin, and start my time
        </button>
      </p>
    </section>
  );
}

export function NotBegun({ work, notes }: { work: Coursework; notes: ReactNode }): JSX.Element {
  const minutes = work.myTerms.timeLimitMinutes;
  return (
    <>
      <div>
        <h1>{work.title}</h1>
        <Deadline work={work} />
        <LaterDates work={work} />
      </div>
      {notes}
      {work.canBegin && minutes !== null ? (
        <Begin work={work} minutes={minutes} />
      ) : phaseOf(work) === 'closed' ? (
        <Empty title="It closed before you began">Ask your course's staff for an extension.</Empty>
      ) : (
        <Empty title="It has not opened yet">
          It will appear here when it does.
          {minutes !== null &&
            ` You will have ${duration(minutes)}, from when you choose to begin.`}
        </Empty>
      )}
    </>
  );
}
