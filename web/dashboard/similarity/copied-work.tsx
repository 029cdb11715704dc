// The search for copied work in one exercise: asking for it, and how it stands.
import { useState, type JSX } from 'react';
import { Link } from 'wouter';
import {
  DashboardCompareAnswersDocument,
  DashboardComparisonsDocument,
  DashboardFindingsDocument,
} from '../../api/operations.generated.ts';
import { useAnswer, useChange } from '../../api/queries.ts';
import { useViewer } from '../../session/viewer.ts';
import { useTitle } from '../../ui/location.ts';
import { Loaded, Loading, Problem } from '../../ui/states.tsx';
import { Panel } from '../parts/panel.tsx';
import { useCourse, type Assignment } from '../state/course.ts';
import { Findings } from './findings.tsx';
import './similarity.css';

const PROGRESS_MS = 1000;

function Progress({ id }: { id: string }): JSX.Element {
  const [isUnderWay, setUnderWay] = useState(false);
  const query = useAnswer(
    DashboardFindingsDocument,
    { id },
    { ignoresResults: true, refetchInterval: isUnderWay && PROGRESS_MS },
  );
  const status = query.data?.comparison?.status;
  if (isUnderWay !== (status === 'QUEUED' || status === 'RUNNING')) {
    setUnderWay(!isUnderWay);
  }
  if (isUnderWay) {
    return (
      <Loading>
        {status === 'QUEUED' ? 'Waiting for its turn, behind grading.' : 'Comparing the answers.'}{' '}
        You can leave this page.
      </Loading>
    );
  }
  if (status === 'ERRORED') {
    return <Problem error="The comparison failed, through a fault of Pointerlab's. Ask again." />;
  }
  return (
    <Loaded query={query}>
      {({ comparison }) => comparison && <Findings comparison={comparison} />}
    </Loaded>
  );
}

function Asking({
  assignmentId,
  exercise,
  included,
}: {
  assignmentId: string;
  exercise: string;
  /** The other courses of the comparison that is shown, if one is. */
  included: string[] | undefined;
}): JSX.Element {
  const course = useCourse();
  const others = useViewer().courses.filter(
    ({ id, myRole }) => myRole === 'INSTRUCTOR' && id !== course.id,
  );
  const [chosen, setChosen] = useState<string[]>();
  const otherCourseIds = chosen ?? included ?? [];
  const compare = useChange(DashboardCompareAnswersDocument);
  const choose = (id: string, isChosen: boolean): void =>
    setChosen(isChosen ? [...otherCourseIds, id] : otherCourseIds.filter((one) => one !== id));
  return (
    <>
      <div className="row">
        <button
          className="primary"
          aria-disabled={compare.isPending}
          onClick={() =>
            compare.isPending ||
            compare.mutate({ assignmentId, input: { exercise, otherCourseIds } })
          }
        >
          {included ? 'Compare again' : 'Compare the answers'}
        </button>
        {others.map(({ id, title }) => (
          <label key={id} className="choice">
            <input
              type="checkbox"
              checked={otherCourseIds.includes(id)}
              onChange={({ target }) => choose(id, target.checked)}
            />
            <span>Include {title}</span>
          </label>
        ))}
      </div>
      <Problem error={compare.error} />
    </>
  );
}

export function CopiedWork({
  assignmentId,
  exercise: { slug, title },
}: {
  assignmentId: string;
  exercise: Assignment['exercises'][number];
}): JSX.Element {
  const { path } = useCourse();
  const query = useAnswer(DashboardComparisonsDocument, { assignmentId }, { ignoresResults: true });
  const last = query.data?.comparisons?.find(({ exercise }) => exercise === slug);
  useTitle(`Copied work in ${title}`);
  return (
    <div className="stack">
      <Panel
        title={`Copied work in ${title}`}
        note="It compares each student's counted attempt, less the starter and what most of the class shares."
        actions={
          <Link className="button" href={`${path}/assignments/${assignmentId}`}>
            Back to the assignment
          </Link>
        }
      >
        <p>
          <strong>This is evidence for a person to read, not proof.</strong> Two answers can be
          alike because both follow a lecture, and likeness does not show who copied from whom. No
          grade changes, and students see none of it.
        </p>
        <Loaded query={query}>
          {() => (
            <Asking assignmentId={assignmentId} exercise={slug} included={last?.otherCourseIds} />
          )}
        </Loaded>
      </Panel>
      {last && <Progress key={last.id} id={last.id} />}
    </div>
  );
}
