// The exercise's folder: a list of its files, and an editor for the one that is open.
import { useMutation } from '@tanstack/react-query';
import { useRef, type JSX } from 'react';
import { isSource, nameOf } from '../../../common/answer-paths.ts';
import type { FileSet } from '../../../common/files.ts';
import { Editor } from '../../code/editor.tsx';
import { Field } from '../../ui/field.tsx';
import { count } from '../../ui/format.ts';
import { saveFile } from '../../ui/save-file.ts';
import { Empty } from '../../ui/states.tsx';
import { ChangeForm } from '../parts/change-form.tsx';
import { DialogButton } from '../parts/dialog-button.tsx';
import { DiscardButton } from './discard-button.tsx';
import {
  bytesOf,
  isBinary,
  MANIFEST,
  pathProblem,
  pathsOf,
  renamed,
  shownName,
  storedForm,
  withFile,
} from './folder.ts';
import { NameForm } from './name-form.tsx';

export interface Editing {
  files: FileSet;
  onChange: (files: FileSet) => void;
}

const PURPOSES: [RegExp, string][] = [
  [/^exercise\.yaml$/, 'The title, the hints and the rules.'],
  [/^statement\.md$/, 'The task that students read, in Markdown.'],
  [/^exercise\.h$/, 'Declarations, built with every answer. Students see it.'],
  [/^starter[./]/, 'What students start from. It must not pass.'],
  [/^solution[./]/, 'Your solution, which supplies the expected values. Students never see it.'],
  [/^driver\.c$/, 'Each CASE or HIDDEN_CASE calls the answer, and says what to compare.'],
  [/^tests\.c$/, 'The Unity tests. To hide one, list it under cases: in exercise.yaml.'],
  [/^checker\.c$/, 'Decides whether an output is right, with compare: checker.'],
  [/^mistakes\//, 'A wrong answer that must fail. Mark it // MISTAKE: id, or // FAILS: case.'],
  [/^provided\//, 'Built with every answer. Students see it.'],
  [/^files\//, 'Put in the working folder of every case.'],
  [/^cases\/hidden\//, 'Part of a hidden case.'],
  [/^cases\//, 'Part of a visible case.'],
];

const NAME_HINT = 'With its folder, as in mistakes/too-far.c, provided/list.h or files/words.txt.';

export function FileEditor({ files, onChange, path }: Editing & { path: string }): JSX.Element {
  const text = files[path] ?? '';
  const save = (): void => saveFile(nameOf(shownName(path)), new Blob([bytesOf(text)]));
  return (
    <>
      <small>{PURPOSES.find(([pattern]) => pattern.test(path))?.[1]}</small>
      {isBinary(path) ? (
        <Empty title={`A binary file of ${count(bytesOf(text).length, 'byte')}`}>
          To replace it, upload another of the same name.{' '}
          <button type="button" className="link" onClick={save}>
            Download it
          </button>
        </Empty>
      ) : (
        <div className="folder-editor">
          <Editor
            key={path}
            label={`The text of ${path}`}
            value={text}
            isC={isSource(path)}
            onChange={(typed) => onChange({ ...files, [path]: typed })}
          />
        </div>
      )}
    </>
  );
}

function UploadForm({ files, onChange, onDone }: Editing & { onDone: () => void }): JSX.Element {
  const chooser = useRef<HTMLInputElement>(null);
  const upload = useMutation({
    async mutationFn(folder: string) {
      let next = files;
      for (const file of chooser.current?.files ?? []) {
        const path = [...folder.split('/').filter(Boolean), file.name].join('/');
        const problem = pathProblem({}, path);
        if (problem !== undefined) {
          throw new Error(problem);
        }
        next = withFile(next, ...(await storedForm(path, file)));
      }
      onChange(next);
    },
    onSuccess: onDone,
  });
  return (
    <ChangeForm
      change={upload}
      action="Upload"
      onSubmit={(typed) => upload.mutate(typed('folder'))}
      onCancel={onDone}
    >
      <Field label="Files" hint="Text or binary. Each replaces a file of the same name.">
        <input type="file" ref={chooser} multiple required />
      </Field>
      <Field label="Folder" hint="Such as files, cases or provided. Leave it empty for the top.">
        <input name="folder" spellCheck={false} />
      </Field>
    </ChangeForm>
  );
}

export function FilesPane({
  chosen,
  onChoose,
  ...editing
}: Editing & { chosen: string | undefined; onChoose: (path: string) => void }): JSX.Element {
  const { files, onChange } = editing;
  const paths = pathsOf(files);
  const open =
    paths.find((path) => shownName(path) === chosen) ??
    paths.find((path) => path.startsWith(`${chosen}/`) || path.startsWith(`${chosen}.`)) ??
    paths[0] ??
    MANIFEST;
  const name = shownName(open);
  return (
    <div className="folder">
      <div className="stack">
        <ul className="bare folder-list" aria-label="Files">
          {paths.map((path) => (
            <li key={path}>
              <button
                type="button"
                aria-current={path === open}
                onClick={() => onChoose(shownName(path))}
              >
                {shownName(path)}
              </button>
            </li>
          ))}
        </ul>
        <div className="row">
          <DialogButton label="New file" className="small">
            {(close) => (
              <NameForm
                action="Add the file"
                hint={NAME_HINT}
                problemWith={(path) => pathProblem(files, path)}
                onNamed={(path) => {
                  onChange(withFile(files, path, ''));
                  onChoose(path);
                }}
                onDone={close}
              />
            )}
          </DialogButton>
          <DialogButton label="Upload files" className="small">
            {(close) => <UploadForm {...editing} onDone={close} />}
          </DialogButton>
        </div>
      </div>
      <div className="stack tight">
        <div className="row spread">
          <h3>{name}</h3>
          {open !== MANIFEST && (
            <div className="row">
              <DialogButton label="Rename" title={`Rename ${name}`} className="plain small">
                {(close) => (
                  <NameForm
                    action="Rename"
                    initial={name}
                    hint={NAME_HINT}
                    problemWith={(path) => pathProblem(withFile(files, open, undefined), path)}
                    onNamed={(path) => {
                      onChange(renamed(files, open, path));
                      onChoose(path);
                    }}
                    onDone={close}
                  />
                )}
              </DialogButton>
              <DiscardButton
                label="Delete"
                title={`Delete ${name}`}
                onDiscard={() => onChange(withFile(files, open, undefined))}
              >
                The file is taken out of this draft.
              </DiscardButton>
            </div>
          )}
        </div>
        <FileEditor {...editing} path={open} />
      </div>
    </div>
  );
}
