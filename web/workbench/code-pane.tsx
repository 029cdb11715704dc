// The editor, with what can be done to its file.
import {
  useEffect,
  useEffectEvent,
  useImperativeHandle,
  useMemo,
  useRef,
  useState,
  type JSX,
  type ReactNode,
  type Ref,
} from 'react';
import { onlyFile, sameFiles, type FileSet, type Place } from '../../common/files.ts';
import { readChosenFile } from '../../common/text-file.ts';
import type { ReportDiagnosisFragment as Diagnosis } from '../api/operations.generated.ts';
import { Editor, type EditorHandle } from '../code/editor.tsx';
import { lineMap } from '../code/line-map.ts';
import { marksOf } from '../report/diagnoses.tsx';
import { saveFile } from '../ui/save-file.ts';
import { Problem } from '../ui/states.tsx';
import type { FilesDraft } from './use-draft.ts';

const LARGEST_SOURCE_KIB = 256;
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
  fileName,
  diagnosed,
  actions,
  children,
  ref,
}: {
  draft: FilesDraft;
  starter: FileSet;
  fileName: string;
  diagnosed: { files: FileSet; diagnoses: Diagnosis[] } | undefined;
  actions: [main: Action, other: Action];
  /** Shown under the editor. */
  children?: ReactNode;
  ref: Ref<CodePaneHandle>;
}): JSX.Element {
  const editor = useRef<EditorHandle>(null);
  const picker = useRef<HTMLInputElement>(null);
  const [replaced, setReplaced] = useState<{ what: string; before: FileSet; after: FileSet }>();
  const [problem, setProblem] = useState<string>();
  useShortcuts(actions);
  const { files } = draft;
  const { name: open, content: text } = onlyFile(files);
  const withText = (next: string): FileSet => ({ ...files, [open]: next });

  // A mark follows its line as others are added, and goes once the line itself is changed.
  const diagnoses = diagnosed?.diagnoses;
  const source = diagnosed?.files[open];
  const lines = useMemo(() => lineMap(source ?? '', text), [source, text]);
  const marks = useMemo(
    () =>
      marksOf(diagnoses ?? []).flatMap((mark) => {
        const line = mark.file === open ? lines.get(mark.line) : undefined;
        return line === undefined ? [] : { ...mark, line };
      }),
    [diagnoses, lines, open],
  );

  const showFirstMark = useEffectEvent(() => {
    if (marks[0] && source?.startsWith(text)) {
      editor.current?.showLine(marks[0].line);
    }
  });
  // When a result arrives, unless the student has gone on typing.
  useEffect(() => showFirstMark(), [diagnoses]);

  function replace(after: FileSet, what: string): void {
    setProblem(undefined);
    setReplaced({ what, before: files, after });
    draft.set(after);
  }
  function upload(file: File | undefined): void {
    if (file) {
      readChosenFile(file, LARGEST_SOURCE_KIB).then(
        (read) => replace(withText(read), file.name),
        (error: unknown) => setProblem(error instanceof Error ? error.message : String(error)),
      );
    }
  }
  useImperativeHandle(ref, () => ({
    replace,
    goToLine: ({ line }) => editor.current?.goToLine(lines.get(line) ?? line),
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
          <button type="button" className="plain small" onClick={() => saveFile(fileName, text)}>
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
        hidden
        onChange={({ target }) => {
          upload(target.files?.[0]);
          // So that choosing the same file again, after editing it, is a change too.
          target.value = '';
        }}
      />
      <Editor
        ref={editor}
        label="Your code"
        value={text}
        marks={marks}
        onChange={(typed) => draft.set(withText(typed))}
      />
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
