// One exercise that is being written.
import { useMutation } from '@tanstack/react-query';
import type { JSX } from 'react';
import { Link } from 'wouter';
import type { FileSet } from '../../../common/files.ts';
import type { AuthoringEditableFragment as Editable } from '../../api/operations.generated.ts';
import { navigate, useQueryValue, useTitle, withQuery } from '../../ui/location.ts';
import { Tabs } from '../../ui/tabs.tsx';
import { DialogButton } from '../parts/dialog-button.tsx';
import { Panel } from '../parts/panel.tsx';
import { CasesPane } from './cases-pane.tsx';
import { DiscardButton } from './discard-button.tsx';
import type { Draft, Drafts } from './drafts.ts';
import { FilesPane } from './files-pane.tsx';
import { titleOf } from './manifest.ts';
import { Preview } from './preview.tsx';
import { PublishForm } from './publish-form.tsx';
import { verify } from './requests.ts';
import { VerificationView } from './verification.tsx';

const WHERE_KEPT = 'It is kept in this browser until you publish it.';

export function DraftPage({
  drafts,
  place,
  draft,
  known,
}: {
  drafts: Drafts;
  place: string;
  draft: Draft;
  known: Editable[];
}): JSX.Element {
  const { slug, files, notes = [], basedOn } = draft;
  const title = titleOf(files);
  const [view = 'files', setView] = useQueryValue('view');
  const [file, setFile] = useQueryValue('file');
  const verifying = useMutation({ mutationFn: (sent: FileSet) => verify({ slug, files: sent }) });
  const isStored = place in drafts.all;
  // As when its author uploads the folder again, after changing it on their own machine.
  const namesake =
    place.startsWith('drafts/') && known.find((one) => one.slug === slug && one.right !== 'COPY');
  const editing = {
    files,
    onChange: (next: FileSet) => drafts.put(place, { ...draft, files: next }),
  };
  useTitle(title);

  function open(path: string): void {
    setFile(path);
    setView('files');
  }
  function startVerifying(): void {
    if (!verifying.isPending) {
      verifying.mutate(files);
    }
    setView('results');
  }
  function leave(published?: string): void {
    navigate(withQuery(drafts.path, { published }), { replace: true });
    drafts.put(place, undefined);
  }

  const actions = (
    <>
      <Link className="button plain small" href={drafts.path}>
        All exercises
      </Link>
      {isStored && (
        <DiscardButton label="Discard" title="Discard the draft" onDiscard={() => leave()}>
          {basedOn === undefined
            ? 'It has not been published, so nothing of it will be left.'
            : 'Your changes will be lost. What is published stays as it is.'}
        </DiscardButton>
      )}
      <button type="button" aria-disabled={verifying.isPending} onClick={startVerifying}>
        Verify
      </button>
      <DialogButton label="Publish" className="primary">
        {(close) => (
          <PublishForm
            {...{ draft, known }}
            onPublished={leave}
            onOpen={(path) => {
              close();
              open(path);
            }}
            onCancel={close}
          />
        )}
      </DialogButton>
    </>
  );
  return (
    <Panel
      title={title}
      note={
        isStored
          ? `${basedOn === undefined ? 'A draft' : `A new version of ${slug}`}. ${WHERE_KEPT}`
          : `${slug}, as it is published.`
      }
      actions={actions}
    >
      {!drafts.isKept && (
        <p className="notice warn" role="alert">
          This browser is not keeping your drafts, perhaps because they are too large. Publish this
          one before you close the page.
        </p>
      )}
      {namesake && (
        <div className="notice stack tight">
          <span>
            {namesake.title} is already published as {slug}.
          </span>
          <label className="choice">
            <input
              type="checkbox"
              checked={basedOn !== undefined}
              onChange={({ target }) =>
                drafts.put(place, {
                  ...draft,
                  basedOn: target.checked ? namesake.version : undefined,
                })
              }
            />
            Make this its new version, and not a separate exercise
          </label>
        </div>
      )}
      {notes.length > 0 && (
        <details className="notice" open>
          <summary>Notes from the import</summary>
          <ul>
            {notes.map((note) => (
              <li key={note}>{note}</li>
            ))}
          </ul>
        </details>
      )}
      <Tabs
        label="Exercise"
        chosen={view}
        onChoose={setView}
        tabs={[
          {
            name: 'files',
            label: 'Files',
            content: <FilesPane {...editing} chosen={file} onChoose={setFile} />,
          },
          { name: 'cases', label: 'Cases', content: <CasesPane {...editing} /> },
          {
            name: 'results',
            label: 'Results',
            content: <VerificationView verifying={verifying} files={files} onOpen={open} />,
          },
          { name: 'preview', label: 'Preview', content: <Preview files={files} onOpen={open} /> },
        ]}
      />
    </Panel>
  );
}
