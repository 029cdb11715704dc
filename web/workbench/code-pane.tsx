// The editor, with what can be done to its files.
import {
  useEffect,
  useEffectEvent,
  useId,
  useImperativeHandle,
  useRef,
  useState,
  type JSX,
  type ReactNode,
  type Ref,
} from 'react';
import { listed } from '../../common/answer-paths.ts';
import { LONE_SOURCE, type FileSet, type Place } from '../../common/files.ts';
import { saveFile } from '../ui/save-file.ts';
import { Loading, Problem } from '../ui/states.tsx';
import { DraftNotices, DraftStatus } from './drafts/notices.tsx';
import type { FilesDraft } from './drafts/use-files-draft.ts';
import { FileEditors, type Diagnosed, type FileEditorsHandle } from './file-editors.tsx';
import { readUpload } from './upload.ts';

const MODIFIER = /Mac|iPhone|iPad/.test(navigator.userAgent) ? '⌘' : 'Ctrl';

export interface CodePaneHandle {
  /** The line is counted in the code that was diagnosed. */
  goToLine(place: Place): void;
}

export interface Action {
  label: string;
  isBusy: boolean;
  /** Why it cannot be done, which is shown beside it. */
  offBecause?: string | undefined;
  act: () => void;
}

/** Ctrl+Enter does the first, and with Shift the second, from anywhere in the view. */
function useShortcuts([main, other]: [Action, Action], draft: FilesDraft): void {
  const onKey = useEffectEvent((event: KeyboardEvent) => {
    const { key, ctrlKey, metaKey, shiftKey, repeat } = event;
    if (!(ctrlKey || metaKey) || !draft.state.isOpen || document.querySelector('dialog[open]')) {
      return;
    }
    // Saving is a habit, and the browser would offer to save the page.
    if (key === 's' || key === 'Enter') {
      event.preventDefault();
      draft.save();
    }
    const { isBusy, offBecause, act } = shiftKey ? other : main;
    if (key === 'Enter' && !isBusy && !offBecause && !repeat) {
      act();
    }
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent): void => onKey(event);
    addEventListener('keydown', listener);
    return () => removeEventListener('keydown', listener);
  }, []);
}

export function CodePane({
  draft,
  starter,
  provided = {},
  fileName,
  diagnosed,
  actions,
  children,
  ref,
}: {
  draft: FilesDraft;
  starter: FileSet;
  provided?: FileSet;
  /** What a file with no name of its own is downloaded as. */
  fileName: string;
  diagnosed: Diagnosed | undefined;
  actions: [main: Action, other: Action];
  /** Shown under the editor. */
  children?: ReactNode;
  ref: Ref<CodePaneHandle>;
}): JSX.Element {
  const editors = useRef<FileEditorsHandle>(null);
  const picker = useRef<HTMLInputElement>(null);
  const [problem, setProblem] = useState<string>();
  useShortcuts(actions, draft);
  const reasonId = useId();
  const { files } = draft;

  async function upload(chosen: File[]): Promise<void> {
    const own = Object.keys(files);
    const read = await readUpload(chosen, { own, provided: Object.keys(provided) });
    const taken = Object.keys(read);
    const kept = own.filter((name) => !(name in read));
    const what =
      LONE_SOURCE in read ? listed(chosen.map(({ name }) => name)) : `your ${listed(taken)}`;
    setProblem(undefined);
    draft.replace(read, kept.length > 0 ? `${what}, and ${listed(kept)} as before` : what, {
      isOwnWork: true,
    });
    editors.current?.open(taken[0] ?? '');
  }
  function download(): void {
    for (const [name, text] of Object.entries(files)) {
      saveFile(name === LONE_SOURCE ? fileName : name, text);
    }
  }
  useImperativeHandle(ref, () => ({
    goToLine: (place) => editors.current?.goToLine(place),
  }));

  if (!draft.state.isOpen) {
    return (
      <section className="card code-pane" aria-label="Editor">
        <Loading />
      </section>
    );
  }
  return (
    <section className="card code-pane" aria-label="Editor">
      <div className="row spread">
        <span className="row">
          {actions.map(({ label, isBusy, offBecause, act }, index) => (
            <button
              key={index}
              type="button"
              className={index === 0 && !offBecause ? 'primary' : undefined}
              aria-disabled={isBusy || offBecause !== undefined}
              aria-describedby={offBecause && reasonId}
              onClick={() => isBusy || offBecause || act()}
            >
              {label}
            </button>
          ))}
          <small id={reasonId} aria-live="polite">
            {actions.map(({ offBecause }) => offBecause)}
          </small>
        </span>
        <span className="row file-actions">
          <button type="button" className="plain small" onClick={() => picker.current?.click()}>
            Upload
          </button>
          <button type="button" className="plain small" onClick={download}>
            Download
          </button>
          <button
            type="button"
            className="plain small"
            onClick={() => draft.replace(starter, 'the starter code')}
          >
            Reset
          </button>
        </span>
      </div>
      <input
        ref={picker}
        type="file"
        multiple
        hidden
        onChange={({ target }) => {
          const chosen = [...(target.files ?? [])];
          if (chosen.length > 0) {
            upload(chosen).catch((error: unknown) =>
              setProblem(error instanceof Error ? error.message : String(error)),
            );
          }
          // So that choosing the same file again, after editing it, is a change too.
          target.value = '';
        }}
      />
      <FileEditors ref={editors} {...{ files, provided, diagnosed }} onChange={draft.set} />
      <Problem error={problem} />
      <DraftNotices draft={draft} />
      {children}
      <small className="row spread">
        <span>
          <kbd>{MODIFIER}+Enter</kbd> {actions[0].label.toLowerCase()} ·{' '}
          <kbd>{MODIFIER}+Shift+Enter</kbd> {actions[1].label.toLowerCase()} · <kbd>Esc</kbd>{' '}
          <kbd>Tab</kbd> leave
        </span>
        <DraftStatus draft={draft} />
      </small>
    </section>
  );
}
