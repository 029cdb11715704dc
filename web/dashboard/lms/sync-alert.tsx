import type { JSX } from 'react';
import { Link, useLocation } from 'wouter';
import { DashboardResendDocument } from '../../api/operations.generated.ts';
import { useChange } from '../../api/queries.ts';
import { Problem } from '../../ui/states.tsx';
import { useCourse } from '../state/course.ts';
import { troublesOf, useSync } from './sync.ts';

/** Stands above every view of the course for as long as something is not reaching the LMS. */
export function SyncAlert(): JSX.Element | null {
  const { id: courseId, path, isInstructor } = useCourse();
  const sync = useSync().data?.course?.lms;
  const resend = useChange(DashboardResendDocument);
  const [here] = useLocation();
  const troubles = sync ? troublesOf(sync) : [];
  if (!sync || troubles.length === 0) {
    return null;
  }
  const tone = troubles.every(({ isMild }) => isMild) ? 'warn' : 'bad';
  return (
    <div className={`notice ${tone} stack tight`} role="alert">
      {troubles.map(({ what, why }) => (
        <p key={what}>
          <strong>{what}</strong> {why}
        </p>
      ))}
      {here !== `${path}/lms` && (
        <p className="row">
          {isInstructor && sync.failed + sync.pending > 0 && (
            <button
              className="small"
              aria-disabled={resend.isPending}
              onClick={() => resend.mutate({ courseId })}
            >
              Resend now
            </button>
          )}
          <Link className="button small" href={`${path}/lms`}>
            See the details
          </Link>
        </p>
      )}
      <Problem error={resend.error} />
    </div>
  );
}
