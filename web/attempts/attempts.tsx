// One person's attempts at one exercise, for themselves and for staff.
import type { UseInfiniteQueryResult } from '@tanstack/react-query';
import { Fragment, useEffect, useRef, useState, type JSX, type ReactNode } from 'react';
import type { FileSet } from '../../common/files.ts';
import { fileSetOf } from '../api/files.ts';
import { AttemptListDocument, type AttemptListQuery } from '../api/operations.generated.ts';
import { usePages } from '../api/queries.ts';
import { Listings } from '../code/listings.tsx';
import { CaseMemory } from '../memory/case-memory.tsx';
import { marksOf } from '../report/diagnoses.tsx';
import { Mend } from '../report/mend.tsx';
import { count, dateTime } from '../ui/format.ts';
import { Badge } from '../ui/marks.tsx';
import { Empty, Loaded, ShowMore } from '../ui/states.tsx';
import { Tabs } from '../ui/tabs.tsx';
import { AttemptResult, statusOf } from './attempt-result.tsx';
import './attempts.css';
import { insertsOf } from './comments.tsx';
import { Comparison, type Numbered } from './comparison.tsx';
import { useHiddenCases } from './hidden-cases.tsx';
import { PinpointNote, pinpointNews } from './pinpoint-note.tsx';
import { ResultBadge } from './result-badge.tsx';
import { useAttempt } from './use-attempt.ts';

interface Whose {
  userId: string;
  exercise: string;
  assignmentId: string | undefined;
}

type Summary = AttemptListQuery['submissions']['nodes'][number] & { total: number };
type View = 'code' | 'changes' | 'result' | 'memory';

/** Newest first. */
export function useAttemptList({
  userId,
  exercise,
  assignmentId,
}: Whose): UseInfiniteQueryResult<Summary[]> {
  return usePages(AttemptListDocument, { userId, exercise, assignmentId }, ({ submissions }) => ({
    ...submissions,
    nodes: submissions.nodes.map((node) => ({ ...node, total: submissions.totalCount })),
  }));
}

function Detail({
  summary: { id, comments },
  attempts,
  number,
  onRestore,
  codeOf,
  goesToComments,
}: {
  summary: Summary;
  attempts: Numbered[];
  number: number;
  onRestore: ((files: FileSet, number: number) => void) | undefined;
  codeOf: ((id: string) => ReactNode) | undefined;
  goesToComments: boolean;
}): JSX.Element {
  const [view, setView] = useState<View>('code');
  const [caseName, setCaseName] = useState<string>();
  const query = useAttempt(id);
  const hidden = useHiddenCases(query.data);
  const whole = useRef<HTMLDivElement>(null);
  const isDue = goesToComments && query.data !== undefined;
  useEffect(() => {
    // By the next frame the listing has scrolled itself, and what is round it can follow.
    const frame = requestAnimationFrame(() => {
      const first = isDue ? whole.current?.querySelector<HTMLElement>('.comment') : undefined;
      first?.focus({ preventScroll: true });
      first?.scrollIntoView({ block: 'center' });
    });
    return () => cancelAnimationFrame(frame);
  }, [isDue]);
  function draw(name: string): void {
    setCaseName(name);
    setView('memory');
  }
  return (
    <Loaded query={query}>
      {(attempt) => {
        const files = fileSetOf(attempt.files);
        return (
          <div className="stack" ref={whole}>
            <div className="row spread">
              <h3>
                Attempt {number}: {statusOf(attempt)}
              </h3>
              {onRestore && (
                <button type="button" className="small" onClick={() => onRestore(files, number)}>
                  Put it in the editor
                </button>
              )}
            </div>
            <span key={id} className="for-readers" aria-live="polite">
              {pinpointNews(attempt)}
            </span>
            <Tabs<View>
              label={`Attempt ${number}`}
              chosen={view}
              onChoose={setView}
              tabs={[
                {
                  name: 'code',
                  label: 'Code',
                  content: (
                    <Fragment key={id}>
                      <PinpointNote attempt={attempt} />
                      <Mend mend={attempt.report?.diagnoses[0]?.mend} files={files} />
                      {codeOf?.(id) ?? (
                        <Listings
                          label="The submitted code"
                          files={files}
                          marks={marksOf(attempt.report?.diagnoses ?? [])}
                          comments={comments}
                          inserts={insertsOf(comments)}
                        />
                      )}
                    </Fragment>
                  ),
                },
                {
                  name: 'changes',
                  label: 'Changes',
                  content: <Comparison {...{ number, files, attempts }} />,
                },
                {
                  name: 'result',
                  label: 'Report',
                  content: (
                    <>
                      {hidden.offer}
                      <AttemptResult attempt={hidden.shownIn(attempt)} onDraw={draw} />
                    </>
                  ),
                },
                {
                  name: 'memory',
                  label: 'Picture',
                  content: (
                    <CaseMemory
                      attempt={hidden.shownIn(attempt)}
                      caseName={caseName}
                      onChoose={setCaseName}
                    />
                  ),
                },
              ]}
            />
          </div>
        );
      }}
    </Loaded>
  );
}

export function Attempts({
  submissionId,
  onRestore,
  marksFor,
  codeOf,
  goesToComments = false,
  ...whose
}: Whose & {
  /** The attempt to show first. Left out, the latest. */
  submissionId?: string | undefined;
  /** Whether the focus goes to that attempt's first comment. */
  goesToComments?: boolean;
  onRestore?: (files: FileSet, number: number) => void;
  /** More to show beside an attempt's time. */
  marksFor?: (id: string) => ReactNode;
  /** In place of an attempt's files and comments, for those who may add to them. */
  codeOf?: (id: string) => ReactNode;
}): JSX.Element {
  const list = useAttemptList(whose);
  const [picked, setPicked] = useState<{ id: string; over: string | undefined }>();
  const wanted = picked && picked.over === submissionId ? picked.id : submissionId;
  return (
    <Loaded query={list}>
      {(attempts) => {
        const index = Math.max(
          0,
          attempts.findIndex(({ id }) => id === wanted),
        );
        const chosen = attempts[index];
        if (!chosen) {
          return (
            <Empty title="No attempts yet">
              Each one is kept here, with what changed and how it did.
            </Empty>
          );
        }
        return (
          <div className="stack">
            <ol className="bare attempt-list" aria-label="Attempts">
              {attempts.map((one, place) => (
                <li key={one.id}>
                  <button
                    type="button"
                    aria-current={one === chosen}
                    onClick={() => setPicked({ id: one.id, over: submissionId })}
                  >
                    <span>Attempt {chosen.total - place}</span>
                    <span className="attempt-facts">
                      <span className="quiet">{dateTime(one.receivedAt)}</span>
                      {marksFor?.(one.id)}
                      {one.comments.length > 0 && (
                        <Badge>{count(one.comments.length, 'comment')}</Badge>
                      )}
                    </span>
                    <ResultBadge result={one} />
                  </button>
                </li>
              ))}
            </ol>
            <ShowMore list={list} />
            <Detail
              summary={chosen}
              attempts={attempts.map((one, place) => ({ ...one, number: chosen.total - place }))}
              number={chosen.total - index}
              onRestore={onRestore}
              codeOf={codeOf}
              goesToComments={goesToComments && !picked}
            />
          </div>
        );
      }}
    </Loaded>
  );
}
