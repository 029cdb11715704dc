// One exercise: its statement, the student's code, and the latest result.
import { useCallback, useRef, useState, type JSX } from 'react';
import { jsonOf, messageOf, send, useLoaded, type Session } from './api.ts';
import { MemoryPicture } from './picture.tsx';
import { ReportView } from './report.tsx';
import type { Exercise, Submission } from './shapes.ts';
import { Markdown, Problem } from './text.tsx';

interface Props {
  session: Session;
  userId: string;
  slug: string;
  onGraded: () => void;
}

async function finished(session: Session, id: string): Promise<Submission> {
  const submission = await jsonOf<Submission>(send(session, `/submissions/${id}?wait=30`));
  return submission.status === 'graded' || submission.status === 'errored'
    ? submission
    : finished(session, id);
}

async function lastAttempt({
  session,
  userId,
  slug,
}: Omit<Props, 'onGraded'>): Promise<(Submission & { source: string }) | undefined> {
  const query = new URLSearchParams({
    assignmentId: session.assignmentId,
    exercise: slug,
    userId,
    limit: '1',
  });
  const {
    items: [last],
  } = await jsonOf<{ items: { id: string }[] }>(send(session, `/submissions?${query.toString()}`));
  return (
    last && {
      source: await (await send(session, `/submissions/${last.id}/source`)).text(),
      ...(await jsonOf<Submission>(send(session, `/submissions/${last.id}`))),
    }
  );
}

export function ExerciseView({ session, userId, slug, onGraded }: Props): JSX.Element {
  const { value, problem: loadProblem } = useLoaded(
    useCallback(
      () =>
        Promise.all([
          jsonOf<Exercise>(send(session, `/assignments/${session.assignmentId}/exercises/${slug}`)),
          lastAttempt({ session, userId, slug }),
        ]),
      [session, userId, slug],
    ),
  );
  const [draft, setDraft] = useState<string>();
  const [outcome, setOutcome] = useState<{
    isBusy?: true;
    submission?: Submission & { source: string };
    problem?: string;
  }>();
  // Sending the same code again after a lost reply must not use up a second attempt.
  const unanswered = useRef<{ source: string; key: string }>(undefined);
  if (!value) {
    return loadProblem ? <Problem text={loadProblem} /> : <p className="quiet">Loading…</p>;
  }
  const [{ statement, starter, header }, last] = value;
  const source = draft ?? last?.source ?? starter;
  const { isBusy, submission, problem } = outcome ?? { submission: last };

  async function submit(): Promise<void> {
    const key =
      unanswered.current?.source === source
        ? unanswered.current.key
        : crypto.getRandomValues(new Uint32Array(4)).join('-');
    unanswered.current = { source, key };
    setOutcome({ isBusy: true });
    try {
      const body = { exercise: slug, assignment: session.assignmentId, source };
      const { id } = await jsonOf<Submission>(
        send(session, '/submissions', body, { 'idempotency-key': key }),
      );
      setOutcome({ submission: { ...(await finished(session, id)), source } });
      unanswered.current = undefined;
      onGraded();
    } catch (error) {
      setOutcome({ problem: messageOf(error) });
    }
  }

  return (
    <div className="columns">
      <section>
        <Markdown text={statement} />
        {header !== null && (
          <details>
            <summary>exercise.h</summary>
            <pre>{header}</pre>
          </details>
        )}
      </section>
      <section>
        <h2>
          <label htmlFor={`code-${slug}`}>Your code</label>
        </h2>
        <textarea
          id={`code-${slug}`}
          value={source}
          spellCheck={false}
          autoCapitalize="off"
          onChange={({ target }) => setDraft(target.value)}
          onKeyDown={({ key, ctrlKey, metaKey }) =>
            void (key === 'Enter' && (ctrlKey || metaKey) && !isBusy && submit())
          }
        />
        <p className="actions">
          <button className="primary" disabled={isBusy} onClick={() => void submit()}>
            {isBusy ? 'Grading…' : 'Submit'}
          </button>
          <input
            type="file"
            accept=".c,text/plain"
            aria-label="Load a file"
            onChange={({ target }) => void target.files?.[0]?.text().then(setDraft)}
          />
        </p>
        <div aria-live="polite">
          <Problem text={problem} />
          {submission?.status === 'errored' && (
            <Problem text="Grading went wrong on our side. This is no zero, and used up no attempt. Submit again." />
          )}
          {(submission?.status === 'queued' || submission?.status === 'running') && (
            <p className="quiet">Your last attempt is still being graded.</p>
          )}
          {submission?.report && (
            <ReportView
              report={submission.report}
              source={submission.source}
              picture={
                <MemoryPicture key={submission.id} session={session} submissionId={submission.id} />
              }
            />
          )}
        </div>
      </section>
    </div>
  );
}
