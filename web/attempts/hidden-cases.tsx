// For an instructor who may edit the exercise: an attempt's hidden cases, from a run of their own.
import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { ask, present } from '../api/client.ts';
import { finished } from '../api/jobs.ts';
import {
  MayRevealHiddenCasesDocument,
  RevealHiddenCasesDocument,
  RevealingRunAwaitedDocument,
  type AttemptPartsFragment as Attempt,
  type ReportPartsFragment as Report,
} from '../api/operations.generated.ts';
import { useAnswer } from '../api/queries.ts';
import { isStaff, useViewer } from '../session/viewer.ts';
import { Problem } from '../ui/states.tsx';

async function reveal({ id }: Attempt): Promise<Report> {
  const { report } = await finished(
    (await ask(RevealHiddenCasesDocument, { id })).revealHiddenCases,
    async (runId) => (await ask(RevealingRunAwaitedDocument, { id: runId })).run,
  );
  return present(report);
}

function outcomesOf(report: Report | null): string {
  return report?.cases.map(({ outcome }) => outcome).join() ?? '';
}

export function useHiddenCases(attempt: Attempt | undefined): {
  offer: ReactNode;
  shownIn: (attempt: Attempt) => Attempt;
} {
  const viewer = useViewer();
  const hasHidden = attempt?.report?.cases.some((one) => one.hidden && one.outcome !== 'SKIPPED');
  const { data } = useAnswer(
    MayRevealHiddenCasesDocument,
    { id: attempt?.id ?? '' },
    { enabled: hasHidden === true && isStaff(viewer) },
  );
  const run = useMutation({ mutationFn: reveal });
  const isOfThis =
    run.variables?.id === attempt?.id && run.variables?.gradedAt === attempt?.gradedAt;
  const revealed = isOfThis ? run.data : undefined;
  const isBusy = isOfThis && run.isPending;

  function shownIn(one: Attempt): Attempt {
    const stored = one.report;
    if (!revealed || !stored) {
      return one;
    }
    // A new run has no pinpoint.
    const { diagnoses } = stored.diagnoses[0]?.proven ? stored : revealed;
    return { ...one, report: { ...revealed, diagnoses } };
  }

  if (!attempt || !hasHidden || !data?.submission?.showsHiddenCases) {
    return { offer: null, shownIn };
  }
  const offer = revealed ? (
    <p className="notice" role="status">
      This is a new run, with the hidden cases shown. The student sees none of their details.{' '}
      {outcomesOf(revealed) !== outcomesOf(attempt.report) &&
        'It did not go as the graded run did, and the grade stands.'}
    </p>
  ) : (
    <>
      <p>
        <button type="button" aria-disabled={isBusy} onClick={() => isBusy || run.mutate(attempt)}>
          {isBusy ? 'Running it again…' : 'Show the hidden cases'}
        </button>
      </p>
      <Problem error={isOfThis ? run.error : null} />
    </>
  );
  return { offer, shownIn };
}
