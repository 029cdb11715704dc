// A roster file is always tried first, and imported only when what it would do has been shown.
import { useMutation } from '@tanstack/react-query';
import { useState, type JSX } from 'react';
import { Link } from 'wouter';
import { readChosenFile } from '../../../common/text-file.ts';
import { ApiError, ask, present } from '../../api/client.ts';
import { DashboardImportRosterDocument } from '../../api/operations.generated.ts';
import { useChange } from '../../api/queries.ts';
import { Field } from '../../ui/field.tsx';
import { count } from '../../ui/format.ts';
import { useTitle } from '../../ui/location.ts';
import { Loading, Problem } from '../../ui/states.tsx';
import { ChangeForm } from '../parts/change-form.tsx';
import { Panel } from '../parts/panel.tsx';
import { useCourse } from '../state/course.ts';
import { RosterPreview } from './roster-preview.tsx';
import { ClassLinksButton } from './sign-in-links.tsx';

/** A request may be 4 MiB, and JSON makes the text somewhat longer. */
const LARGEST_FILE_KIB = 3072;

function Faults({ error }: { error: Error | null }): JSX.Element {
  const faults = error instanceof ApiError ? error.faults : [];
  return faults.length > 1 ? (
    <div className="notice bad" role="alert">
      Nothing was imported. Mend these, and choose the file again.
      <ul>
        {faults.map((fault, index) => (
          <li key={index}>{fault}</li>
        ))}
      </ul>
    </div>
  ) : (
    <Problem error={error} />
  );
}

export function RosterImport(): JSX.Element {
  const { id: courseId, path } = useCourse();
  const [dropMissing, setDropMissing] = useState(false);
  const [restores, setRestores] = useState(false);
  const real = useChange(DashboardImportRosterDocument);
  const dryRun = useMutation({
    async mutationFn(file: File) {
      const csv = await readChosenFile(file, LARGEST_FILE_KIB);
      const answer = await ask(DashboardImportRosterDocument, { courseId, csv, dryRun: true });
      return { csv, outcome: present(answer.importRoster) };
    },
  });
  const done = real.data?.importRoster;
  const tried = dryRun.data;
  useTitle('Import a roster');

  function choose(input: HTMLInputElement): void {
    const file = input.files?.[0];
    if (file) {
      real.reset();
      setDropMissing(false);
      setRestores(false);
      dryRun.mutate(file);
    }
  }

  function importIt({ csv, outcome }: NonNullable<typeof tried>): void {
    real.mutate(
      { courseId, csv, dropMissing, keepDropped: !restores, ifRevision: outcome.revision },
      {
        onError(error) {
          if (error instanceof ApiError && error.isConflict && dryRun.variables) {
            dryRun.mutate(dryRun.variables);
          }
        },
      },
    );
  }

  return (
    <div className="stack">
      <Panel
        title="Import a roster"
        note="Nothing changes until you have seen what the file would do."
      >
        <Field
          label="Roster file"
          hint="A CSV file from Canvas, Moodle or a spreadsheet. Each row needs an email, a login or a student number. Name, Section and Role are read too."
        >
          <input
            type="file"
            accept=".csv,.tsv,.txt,text/csv"
            // Emptied first, or choosing the same file again after mending it would do nothing.
            onClick={({ currentTarget }) => (currentTarget.value = '')}
            onChange={({ target }) => choose(target)}
          />
        </Field>
        {dryRun.isPending && <Loading>Trying the file…</Loading>}
        <Faults error={dryRun.error} />
        {done && (
          <>
            <p className="notice good" role="status">
              The roster is in: {done.added} added, {done.updated - done.restored} updated,{' '}
              {done.dropped} dropped{done.restored > 0 && `, ${done.restored} restored`}.
            </p>
            <div className="row">
              <ClassLinksButton />
              <Link className="button" href={`${path}/people`}>
                See everyone
              </Link>
              <Link className="button" href={path}>
                Go to the overview
              </Link>
            </div>
          </>
        )}
      </Panel>
      {tried && !done && (
        <Panel title="What it would do" note={dryRun.variables.name}>
          <RosterPreview outcome={tried.outcome} dropMissing={dropMissing} restores={restores} />
          <ChangeForm change={real} action="Import the roster" onSubmit={() => importIt(tried)}>
            {tried.outcome.missing > 0 && (
              <label className="choice">
                <input
                  type="checkbox"
                  checked={dropMissing}
                  onChange={({ target }) => setDropMissing(target.checked)}
                />
                Drop the {count(tried.outcome.missing, 'student')} whom the file leaves out. Their
                work is kept.
              </label>
            )}
            {tried.outcome.keptDropped > 0 && (
              <label className="choice">
                <input
                  type="checkbox"
                  checked={restores}
                  onChange={({ target }) => setRestores(target.checked)}
                />
                Restore the {count(tried.outcome.keptDropped, 'dropped member')} whom the file
                lists. They may need new sign-in links.
              </label>
            )}
          </ChangeForm>
        </Panel>
      )}
    </div>
  );
}
