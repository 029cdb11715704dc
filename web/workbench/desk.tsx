// Working on one exercise: the task and the results on one side, the editor on the other.
import { useRef, useState, type JSX, type ReactNode } from 'react';
import { sameFiles, type Place } from '../../common/files.ts';
import { fileSetOf } from '../api/files.ts';
import { isUnfinished } from '../api/jobs.ts';
import type {
  AttemptPartsFragment as Attempt,
  WorkbenchExercisePartsFragment as Exercise,
} from '../api/operations.generated.ts';
import { statusOf } from '../attempts/attempt-result.tsx';
import { Attempts, useAttemptList } from '../attempts/attempts.tsx';
import { pinpointNews } from '../attempts/pinpoint-note.tsx';
import { useAttempt } from '../attempts/use-attempt.ts';
import { CaseMemory } from '../memory/case-memory.tsx';
import { useViewer } from '../session/viewer.ts';
import { fromNow } from '../ui/format.ts';
import { Loading, Problem } from '../ui/states.tsx';
import { Tabs } from '../ui/tabs.tsx';
import { UNLIMITED, type Allowance } from './allowance.ts';
import { CautionDialog, cautionsFor } from './cautions.tsx';
import { CodePane, type CodePaneHandle } from './code-pane.tsx';
import { CommentNotice } from './comment-notice.tsx';
import { FromPractice } from './drafts/from-practice.tsx';
import { OwnEditor } from './drafts/own-editor.tsx';
import { useFilesDraft } from './drafts/use-files-draft.ts';
import { Hints } from './hints.tsx';
import { OwnTestPanel, useOwnTest } from './own-test.tsx';
import { Result } from './result.tsx';
import { Task } from './task.tsx';
import { TrialStatus } from './trial.tsx';
import { useSubmit } from './use-submit.ts';

const FRESH_MS = 5 * 60 * 1000;

type View = 'task' | 'result' | 'memory' | 'try' | 'attempts';

interface Props {
  exercise: Exercise;
  assignmentId?: string;
  /** The rules of the assignment, under the statement. */
  terms?: ReactNode;
  /** Where to go after a pass. */
  onward: ReactNode;
  /** What the grade makes of an attempt. */
  marksFor?: (id: string) => ReactNode;
  allowance?: Allowance;
  /** What a submission would do to their points, if they should think again. */
  caution?: string | undefined;
}

/** A student who reloads the page while they wait for a grade is still looking for it. */
function firstView(latest: Attempt | undefined): View {
  const isAwaited =
    latest &&
    (isUnfinished(latest) ||
      Date.now() - Date.parse(latest.gradedAt ?? latest.receivedAt) < FRESH_MS);
  return isAwaited ? 'result' : 'task';
}

/** For a screen reader. A grade is news only if it was asked for on this visit. */
function newsOf(attempt: Attempt, isJustSent: boolean): string {
  const detail = pinpointNews(attempt) ?? (isJustSent ? attempt.report?.diagnoses[0]?.title : '');
  return `${isJustSent ? `${statusOf(attempt)}. ` : ''}${detail ?? ''}`;
}

function OpenDesk({
  exercise,
  assignmentId,
  terms,
  onward,
  marksFor,
  allowance: { attemptsLeft, offBecause } = UNLIMITED,
  caution,
  latestId,
  openedOn,
}: Props & { latestId: string | undefined; openedOn: Attempt | undefined }): JSX.Element {
  const { slug } = exercise;
  const starter = fileSetOf(exercise.starterFiles);
  const viewer = useViewer();
  const draft = useFilesDraft(
    { slug, assignmentId },
    starter,
    openedOn && fileSetOf(openedOn.files),
  );
  const [view, setView] = useState(() => firstView(openedOn));
  const [caseName, setCaseName] = useState<string>();
  const [isAsking, setIsAsking] = useState(false);
  // Each asking counts, since the student may have moved to another attempt since the last.
  const [reading, setReading] = useState<{ id: string; turn: number }>();
  const attempts = useAttemptList({ userId: viewer.id, exercise: slug, assignmentId }).data ?? [];
  const pane = useRef<CodePaneHandle>(null);
  const panel = useRef<HTMLElement>(null);
  const ownTest = useOwnTest(exercise, assignmentId, draft.files);
  const { trial, cases } = ownTest;
  const { submitting, isOwed, isInDoubt } = useSubmit(
    { exercise: slug, assignment: assignmentId },
    latestId,
  );
  // Ids grow with time. The list may not have the submission yet, or may have a later one.
  const latest = useAttempt(
    (submitting.data ?? '') > (latestId ?? '') ? submitting.data : latestId,
  );
  const attempt: Attempt | undefined = latest.data;
  const isHandedIn = attempt !== undefined && sameFiles(fileSetOf(attempt.files), draft.files);
  const goToLine = (place: Place): void => pane.current?.goToLine(place);
  if (isAsking && offBecause) {
    setIsAsking(false);
  }
  const cautions = [
    ...cautionsFor({
      files: draft.files,
      starter,
      attemptsLeft,
      lastAttempt: attempt,
      lastRun: cases.data,
      isInDoubt,
    }),
    ...(caution ? [caution] : []),
  ];

  function show(next: View): void {
    setView(next);
    setReading(undefined);
    panel.current?.scrollTo(0, 0);
    // In a narrow frame the panel is above the editor, and may be out of sight.
    panel.current?.querySelector('[role=tablist]')?.scrollIntoView({ block: 'nearest' });
  }
  function submit(): void {
    setIsAsking(false);
    setCaseName(undefined);
    submitting.mutate(draft.files);
    show('result');
  }
  function submitOrAsk(): void {
    const isRetry = submitting.isError && sameFiles(submitting.variables, draft.files);
    return isRetry || cautions.length === 0 ? submit() : setIsAsking(true);
  }
  function run(): void {
    setIsAsking(false);
    cases.mutate({ way: 'run', program: ownTest.answer });
    show('try');
  }
  function readComments(id: string): void {
    show('attempts');
    setReading({ id, turn: (reading?.turn ?? 0) + 1 });
  }
  function draw(name: string): void {
    setCaseName(name);
    show('memory');
    requestAnimationFrame(() =>
      panel.current?.querySelector<HTMLElement>('[aria-selected=true]')?.focus(),
    );
  }

  const hints = <Hints slug={slug} assignmentId={assignmentId} />;
  const history = (
    <Attempts
      key={reading?.turn}
      submissionId={reading?.id}
      goesToComments={reading !== undefined}
      userId={viewer.id}
      exercise={slug}
      assignmentId={assignmentId}
      marksFor={marksFor}
      onRestore={(files, number) => draft.replace(files, `attempt ${number}`)}
    />
  );
  const isNewerElsewhere =
    attempt &&
    submitting.isIdle &&
    !isHandedIn &&
    Date.parse(attempt.receivedAt) > (draft.savedAt ?? 0);

  return (
    <div className="desk">
      <section className="card desk-panel" ref={panel} aria-label="Task and results">
        {isOwed && (
          <p className="notice warn owed" role="alert">
            The code that you last submitted did not arrive. {!offBecause && 'Submit it again.'}
          </p>
        )}
        <CommentNotice attempts={attempts} onRead={readComments} />
        <Tabs<View>
          label="Exercise"
          chosen={view}
          onChoose={show}
          tabs={[
            {
              name: 'task',
              label: 'Task',
              content: (
                <Task exercise={exercise}>
                  {terms}
                  {hints}
                  <OwnEditor exercise={exercise} assignmentId={assignmentId} />
                </Task>
              ),
            },
            {
              name: 'result',
              label: 'Result',
              content: (
                <Result
                  {...{ latest, submitting, onward, hints }}
                  onSubmit={offBecause ? undefined : submitOrAsk}
                  onGoToLine={goToLine}
                  onDraw={draw}
                />
              ),
            },
            {
              name: 'memory',
              label: 'Memory',
              content: <CaseMemory attempt={attempt} caseName={caseName} onChoose={setCaseName} />,
            },
            {
              name: 'try',
              label: 'Try it',
              content: <OwnTestPanel test={ownTest} onGoToLine={goToLine} />,
            },
            { name: 'attempts', label: 'Attempts', content: history },
          ]}
        />
      </section>
      <CodePane
        ref={pane}
        draft={draft}
        starter={starter}
        provided={fileSetOf(exercise.providedFiles)}
        fileName={`${slug}.c`}
        diagnosed={
          view === 'try' && trial.data
            ? trial.data
            : attempt?.report
              ? { files: fileSetOf(attempt.files), diagnoses: attempt.report.diagnoses }
              : undefined
        }
        actions={[
          {
            label: 'Submit',
            isBusy: submitting.isPending || (isHandedIn && isUnfinished(attempt)),
            offBecause,
            act: submitOrAsk,
          },
          { label: 'Run', isBusy: cases.isPending, act: run },
        ]}
      >
        {assignmentId && <FromPractice {...{ slug, starter, draft }} />}
        {isNewerElsewhere && (
          <p className="notice">
            You handed in other code {fromNow(attempt.receivedAt)}, after this draft.{' '}
            <button
              type="button"
              className="link"
              onClick={() => draft.replace(fileSetOf(attempt.files), 'your latest attempt')}
            >
              Put it in the editor
            </button>
          </p>
        )}
      </CodePane>
      <span className="for-readers" role="status">
        {attempt && newsOf(attempt, submitting.isSuccess)}
      </span>
      <TrialStatus trial={trial} />
      {isAsking && (
        <CautionDialog
          cautions={cautions}
          onSubmit={submit}
          onRun={cases.data && sameFiles(cases.data.files, draft.files) ? undefined : run}
          onClose={() => setIsAsking(false)}
        />
      )}
    </div>
  );
}

/** With no draft the editor starts from the latest attempt, so that is fetched first. Give it a `key`. */
export function Desk(props: Props): JSX.Element {
  const { exercise, assignmentId } = props;
  const list = useAttemptList({ userId: useViewer().id, exercise: exercise.slug, assignmentId });
  const latestId = list.data?.[0]?.id;
  const [opened, setOpened] = useState<{ on: Attempt | undefined }>();
  const latest = useAttempt(opened ? undefined : latestId);
  if (opened) {
    return <OpenDesk {...props} latestId={latestId} openedOn={opened.on} />;
  }
  if (list.data && (latestId === undefined || latest.data)) {
    setOpened({ on: latest.data });
  }
  const failed = [list, latest].find(({ error }) => error);
  return failed ? <Problem error={failed.error} onRetry={failed.refetch} /> : <Loading />;
}
