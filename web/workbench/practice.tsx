// An exercise outside any assignment.
import type { JSX } from 'react';
import { Link } from 'wouter';
import { present } from '../api/client.ts';
import { WorkbenchExerciseDocument } from '../api/operations.generated.ts';
import { useAnswer } from '../api/queries.ts';
import { useTitle } from '../ui/location.ts';
import { Badge } from '../ui/marks.tsx';
import { Loaded } from '../ui/states.tsx';
import { assignmentFor, pathTo, useCoursework } from './coursework.ts';
import { Desk } from './desk.tsx';

export function Practice({ slug }: { slug: string }): JSX.Element {
  const query = useAnswer(WorkbenchExerciseDocument, { slug });
  const assigned = assignmentFor(useCoursework().data ?? [], slug);
  useTitle(query.data?.exercise?.title);
  return (
    <div className="page wide workspace">
      <Loaded query={query}>
        {({ exercise }) => (
          <>
            <div className="row spread">
              <h1>{present(exercise).title}</h1>
              <Badge>Practice, not graded</Badge>
            </div>
            {assigned && (
              <p className="notice warn">
                Practice earns no points. To earn them,{' '}
                <Link href={pathTo(assigned, slug)}>do it in {assigned.title}</Link>.
              </p>
            )}
            <Desk
              key={slug}
              exercise={present(exercise)}
              onward={<Link href="/workbench">See what to do next</Link>}
            />
          </>
        )}
      </Loaded>
    </div>
  );
}
