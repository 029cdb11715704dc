import type { JSX } from 'react';
import { Link } from 'wouter';
import { present } from '../../api/client.ts';
import { useEveryPage } from '../../api/every-page.ts';
import {
  DashboardHeatMapDocument,
  type DashboardCountFragment,
  type DashboardHeatMapQueryVariables,
} from '../../api/operations.generated.ts';
import { usePages } from '../../api/queries.ts';
import { count } from '../../ui/format.ts';
import { Loaded } from '../../ui/states.tsx';
import { WithCode } from '../../ui/text.tsx';
import { Panel } from '../parts/panel.tsx';
import { exerciseTitle, useCourse } from '../state/course.ts';

const SHADES = 4;

export function HeatMap({
  variables,
  rows,
  pathTo,
}: {
  variables: DashboardHeatMapQueryVariables;
  rows: DashboardCountFragment[];
  pathTo: (misconception: string, exercise: string) => string;
}): JSX.Element {
  const course = useCourse();
  const list = useEveryPage(
    usePages(
      DashboardHeatMapDocument,
      variables,
      (answer) => present(answer.course).insights.misconceptions,
    ),
  );
  const shown = new Set(rows.map(({ misconception }) => misconception));
  const cells = (list.data ?? []).filter(({ misconception }) => shown.has(misconception));
  const counts = new Map(
    cells.map((cell) => [`${cell.misconception} ${cell.exercise}`, cell.studentCount]),
  );
  const most = Math.max(...counts.values());
  // The API ranks the cells, so the exercises with the largest come first, where no scrolling is needed.
  const slugs = new Set(cells.flatMap(({ exercise }) => exercise ?? []));
  const columns = [...slugs].map((slug) => ({ slug, title: exerciseTitle(course, slug) }));

  return (
    <Panel title="Where they arise" note="How many students each one caught, by exercise.">
      {/* Until the last page is in, an empty cell might not be empty. */}
      <Loaded query={{ ...list, data: list.hasNextPage ? undefined : list.data }}>
        {() => (
          <div className="scrolls">
            <table className="heat-map" aria-label="Misconceptions by exercise">
              <thead>
                <tr>
                  <th scope="col">Misconception</th>
                  {columns.map(({ slug, title }) => (
                    <th key={slug} scope="col">
                      {title}
                    </th>
                  ))}
                </tr>
              </thead>
              <tbody>
                {rows.map(({ misconception, title }) => (
                  <tr key={misconception}>
                    <th scope="row">
                      <WithCode text={title} />
                    </th>
                    {columns.map((column) => {
                      const students = counts.get(`${misconception} ${column.slug}`);
                      return (
                        <td key={column.slug}>
                          {students === undefined ? (
                            <span className="for-readers">None</span>
                          ) : (
                            <Link
                              href={pathTo(misconception, column.slug)}
                              data-shade={Math.ceil((students / most) * SHADES)}
                              aria-label={`${count(students, 'student')}: ${title}, in ${column.title}`}
                            >
                              {students}
                            </Link>
                          )}
                        </td>
                      );
                    })}
                  </tr>
                ))}
              </tbody>
            </table>
          </div>
        )}
      </Loaded>
    </Panel>
  );
}
