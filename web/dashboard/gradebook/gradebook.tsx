import { useMemo, type JSX } from 'react';
import { Link } from 'wouter';
import { count } from '../../ui/format.ts';
import { useQueryValue, useTitle } from '../../ui/location.ts';
import { Empty, Loaded } from '../../ui/states.tsx';
import { DialogButton } from '../parts/dialog-button.tsx';
import {
  AssignmentChoice,
  Choice,
  Search,
  SectionChoice,
  useClassFilter,
} from '../parts/filters.tsx';
import { Legend } from '../parts/grade-mark.tsx';
import { useCourse } from '../state/course.ts';
import { ExportForm } from './export-form.tsx';
import { Grid } from './grid.tsx';
import { useRows, type Row } from './rows.ts';

function inOrder(rows: Row[], order: string | undefined): Row[] {
  const shareOf = ({ standing }: Row): number => standing.points / (standing.maxPoints || 1);
  const sign = order === 'highest' ? -1 : 1;
  return order ? rows.toSorted((left, right) => sign * (shareOf(left) - shareOf(right))) : rows;
}

function NoRows(): JSX.Element {
  const { students, path, isInstructor } = useCourse();
  return (
    <div className="card">
      {students.totalCount > 0 ? (
        <Empty title="No student matches">Try another search or section.</Empty>
      ) : (
        <Empty title="The course has no students yet">
          {isInstructor && <Link href={`${path}/people/import`}>Import a roster</Link>}
        </Empty>
      )}
    </div>
  );
}

export function Gradebook(): JSX.Element {
  const course = useCourse();
  const filter = useClassFilter();
  const [search] = useQueryValue('search');
  const [order] = useQueryValue('order');
  const query = useRows({ courseId: course.id, ...filter, search });
  const assignments = useMemo(
    () => course.assignments.filter(({ id }) => (filter.assignmentId ?? id) === id),
    [course.assignments, filter.assignmentId],
  );
  useTitle('Gradebook');

  return (
    <section className="stack" aria-label="Gradebook">
      <div className="row spread">
        <div className="row filters">
          <Search label="Find a student" />
          <AssignmentChoice />
          <SectionChoice />
          <Choice
            name="order"
            label="Order"
            usual="By name"
            options={[
              ['lowest', 'Lowest total first'],
              ['highest', 'Highest total first'],
            ]}
          />
        </div>
        <DialogButton label="Export" title="Export the gradebook">
          {(close) => <ExportForm onDone={close} />}
        </DialogButton>
      </div>
      <Loaded query={query}>
        {({ rows, total }) =>
          rows.length === 0 ? (
            <NoRows />
          ) : (
            <>
              <Grid
                // Another list of people begins again at its top.
                key={[order, filter.sectionId, search].join()}
                rows={inOrder(rows, order)}
                total={total}
                assignments={assignments}
              />
              <div className="row spread">
                <small>
                  <span role="status">
                    {rows.length < total && `${rows.length.toLocaleString()} of `}
                    {count(total, 'student')}.
                  </span>{' '}
                  The arrow keys move, and Enter opens a cell.
                </small>
                <Legend />
              </div>
            </>
          )
        }
      </Loaded>
    </section>
  );
}
