// The editor, with what can be done to its files.
import {
  useEffect,
  useEffectEvent,
  useImperativeHandle,
  useRef,
  useState,
  type JSX,
  type ReactNode,
  type Ref,
} from 'react';
import { listed } from '../../common/answer-paths.ts';
import { LONE_SOURCE, sameFiles, type FileSet, type Place } from '../../common/files.ts';
import { saveFile } from '../ui/save-file.ts';
import { Problem } from '../ui/states.tsx';
import { FileEditors, type Diagnosed, type FileEditorsHandle } from './file-editors.tsx';
import { readUpload } from './upload.ts';
import type { FilesDraft } from './use-draft.ts';

const MODIFIER = /Mac|iPhone|iPad/.test(navigator.userAgent) ? '⌘' : 'Ctrl';

export interface CodePaneHandle {
  /** The line is counted in the code that was diagnosed. */
  goToLine(place: Place): void;
  /** It can be undone. `what` completes "The editor now holds". */
  replace(files: FileSet, what: string): void;
}

export interface Action {
  label: string;
  isBusy: boolean;
  act: () => void;
}

/** Ctrl+Enter does the first, and with Shift the second, from anywhere in the view. */
function useShortcuts([main, other]: [Action, Action]): void {
  const onKey = useEffectEvent((event: KeyboardEvent) => {
    const { key, ctrlKey, metaKey, shiftKey, repeat } = event;
    if (!(ctrlKey || metaKey) || document.querySelector('dialog[open]')) {
      return;
    }
    // Saving is a habit, and the browser would offer to save the page.
    if (key === 's' || key === 'Enter') {
      event.preventDefault();
    }
    const { isBusy, act } = shiftKey ? other : main;
    if (key === 'Enter' && !isBusy && !repeat) {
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
  const [replaced, setReplaced] = useState<{ what: string; before: FileSet; after: FileSet }>();
  const [problem, setProblem] = useState<string>();
  useShortcuts(actions);
  const { files } = draft;
  // A file can take a while to read, and the student may type in another meanwhile.
  const latest = useRef(files);
  useEffect(() => {
    latest.current = files;
  });

  function replace(after: FileSet, what: string): void {
    setProblem(undefined);
    setReplaced({ what, before: latest.current, after });
    draft.set(after);
  }
  async function upload(chosen: File[]): Promise<void> {
    const own = Object.keys(files);
    const read = await readUpload(chosen, { own, provided: Object.keys(provided) });
    const taken = Object.keys(read);
    const kept = own.filter((name) => !(name in read));
    const what =
      LONE_SOURCE in read ? listed(chosen.map(({ name }) => name)) : `your ${listed(taken)}`;
    replace(
      { ...latest.current, ...read },
      kept.length > 0 ? `${what}, and ${listed(kept)} as before` : what,
    );
    editors.current?.open(taken[0] ?? '');
  }
  function download(): void {
    for (const [name, text] of Object.entries(files)) {
      saveFile(name === LONE_SOURCE ? fileName : name, text);
    }
  }
  useImperativeHandle(ref, () => ({
    replace,
    goToLine: (place) => editors.current?.goToLine(place),
  }));

  return (
    <section className="card code-pane" aria-label="Editor">
      <div className="row spread">
        <span className="row">
          {actions.map(({ label, isBusy, act }, index) => (
            <button
              key={index}
              type="button"
              className={index === 0 ? 'primary' : undefined}
              aria-disabled={isBusy}
              onClick={() => isBusy || act()}
            >
              {label}
            </button>
          ))}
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
            onClick={() => replace(starter, 'the starter code')}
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
      {replaced && sameFiles(replaced.after, files) && !sameFiles(replaced.before, files) && (
        <p className="notice" role="status">
          The editor now holds {replaced.what}.{' '}
          <button type="button" className="link" onClick={() => draft.set(replaced.before)}>
            Undo
          </button>
        </p>
      )}
      {!draft.isKept && (
        <p className="notice warn" role="alert">
          This browser will not keep your draft. Download it before you leave.
        </p>
      )}
      {children}
      <small className="row spread">
        <span>
          <kbd>{MODIFIER}+Enter</kbd> {actions[0].label.toLowerCase()} ·{' '}
          <kbd>{MODIFIER}+Shift+Enter</kbd> {actions[1].label.toLowerCase()} · <kbd>Esc</kbd>{' '}
          <kbd>Tab</kbd> leave
        </span>
        {draft.savedAt !== undefined && draft.isKept && <span>Draft saved</span>}
      </small>
    </section>
  );
}
