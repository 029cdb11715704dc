// For staff: whether grades are reaching the LMS, and why not.
import { useCallback, useEffect, useState, type JSX } from 'react';
import { jsonOf, messageOf, send, useLoaded, type Session } from './api.ts';
import type { LmsSync, Passback } from './shapes.ts';
import { localTime, Problem } from './text.tsx';

const REFRESH_MS = 3000;

export function SyncPanel({ session, canAct }: { session: Session; canAct: boolean }): JSX.Element {
  const lms = `/courses/${session.courseId}/lms`;
  const { value, problem, reload } = useLoaded(
    useCallback(
      () =>
        Promise.all([
          jsonOf<LmsSync>(send(session, lms)),
          jsonOf<{ items: Passback[] }>(send(session, `${lms}/passbacks`)),
        ]),
      [session, lms],
    ),
  );
  const [refusal, setRefusal] = useState<string>();
  useEffect(() => {
    const timer = setInterval(() => document.hidden || reload(), REFRESH_MS);
    return () => clearInterval(timer);
  }, [reload]);
  if (!value) {
    return <Problem text={problem} />;
  }
  const [sync, { items }] = value;
  const troubled = items.filter(({ error }) => error !== null);
  const act = (action: string): void =>
    void send(session, `${lms}/${action}`, {})
      .then(
        () => setRefusal(undefined),
        (error: unknown) => setRefusal(messageOf(error)),
      )
      .then(reload);

  return (
    <section className="panel" aria-label="Sync with the LMS">
      <div className="actions">
        <span>
          <strong>Grades in this course:</strong> {sync.sent} in the LMS, {sync.pending} on their
          way, <span className={sync.failed > 0 ? 'bad' : undefined}>{sync.failed} refused</span>.{' '}
          {sync.rosterSyncedAt !== null && `Roster of ${localTime(sync.rosterSyncedAt)}.`}
        </span>
        {canAct && sync.pending + sync.failed > 0 && (
          <button onClick={() => act('resend')}>Resend now</button>
        )}
        {canAct && sync.syncsRoster && (
          <button onClick={() => act('roster-sync')}>Fetch the roster</button>
        )}
      </div>
      <Problem text={refusal ?? problem} />
      <Problem
        text={
          sync.sendsGrades
            ? undefined
            : 'The LMS has not let Pointerlab send grades. Its administrator can turn on the grade service for this tool.'
        }
      />
      <Problem text={sync.rosterError && `The roster could not be fetched. ${sync.rosterError}`} />
      {troubled.length > 0 && (
        <table>
          <thead>
            <tr>
              <th>Student</th>
              <th>Grade</th>
              <th>Why it has not arrived</th>
            </tr>
          </thead>
          <tbody>
            {troubled.map(({ assignmentId, userId, name, points, maxPoints, status, error }) => (
              <tr key={assignmentId + userId}>
                <td>
                  {name}
                  {assignmentId !== session.assignmentId && <small>in another activity</small>}
                </td>
                <td>{points === null ? 'none' : `${points}/${maxPoints}`}</td>
                <td>
                  {error}
                  {status === 'pending' && ' It will be tried again.'}
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
      <small>
        Students do not see this panel. What you submit below is a trial, and earns no grade.
      </small>
    </section>
  );
}
