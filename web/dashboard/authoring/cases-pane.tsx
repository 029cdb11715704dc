// A form for each case of a program exercise. The cases of the other kinds are code.
import { useState, type JSX } from 'react';
import { commandLine, splitArguments } from '../../../common/command-line.ts';
import { Field } from '../../ui/field.tsx';
import { Empty } from '../../ui/states.tsx';
import { DialogButton } from '../parts/dialog-button.tsx';
import { DiscardButton } from './discard-button.tsx';
import { FileEditor, type Editing } from './files-pane.tsx';
import { shownName, withFile } from './folder.ts';
import { manifestOf, withCaseSettings, type CaseSettings } from './manifest.ts';
import { NameForm } from './name-form.tsx';
import {
  caseNameProblem,
  casesOf,
  stemOf,
  withCaseMoved,
  type ProgramCase,
} from './program-cases.ts';

const NAME_HINT = 'Students see it, even for a hidden case, so say what it tries: “no values”.';
const CODE_OF_KIND: Record<string, string> = { function: 'driver.c', unity: 'tests.c' };

/** Nobody types the last newline in a box, and a program that reads lines expects one. */
function asLines(typed: string): string {
  return typed === '' ? '' : `${typed}\n`;
}

function asTyped(text = ''): string {
  return text.replace(/\n$/, '');
}

function CaseForm({
  files,
  onChange,
  one,
  onRenamed,
}: Editing & { one: ProgramCase; onRenamed: (name: string) => void }): JSX.Element {
  const { name, isHidden, settings, paths } = one;
  const [input, output] = [`${stemOf(one)}.in`, `${stemOf(one)}.out`];
  const others = paths.filter((path) => path !== input && path !== output).map(shownName);
  // A case with nothing else would be gone once its last setting or its output was cleared.
  const lasting = others.includes(input) ? files : { [input]: '', ...files };
  const set = (changes: CaseSettings): void =>
    onChange(withCaseSettings(lasting, name, { ...settings, ...changes }));
  return (
    <div className="stack">
      <div className="row spread">
        <h3>{name}</h3>
        <div className="row">
          <DialogButton label="Rename" title={`Rename the case ${name}`} className="plain small">
            {(close) => (
              <NameForm
                action="Rename"
                initial={name}
                hint={NAME_HINT}
                problemWith={(typed) =>
                  caseNameProblem(withCaseMoved(files, one, undefined), typed)
                }
                onNamed={(typed) => {
                  onChange(withCaseMoved(files, one, { name: typed, isHidden }));
                  onRenamed(typed);
                }}
                onDone={close}
              />
            )}
          </DialogButton>
          <DiscardButton
            label="Delete"
            title={`Delete the case ${name}`}
            onDiscard={() => onChange(withCaseMoved(files, one, undefined))}
          >
            The case is taken out of this draft, with its files.
          </DiscardButton>
        </div>
      </div>
      <label className="choice">
        <input
          type="checkbox"
          checked={isHidden}
          onChange={() => onChange(withCaseMoved(files, one, { name, isHidden: !isHidden }))}
        />
        Hidden: students see only its name and its outcome
      </label>
      <div className="columns case-streams">
        <Field label="Input" hint="What the program reads.">
          <textarea
            rows={8}
            spellCheck={false}
            disabled={others.includes(input)}
            value={asTyped(files[input])}
            onChange={({ target }) => onChange(withFile(files, input, asLines(target.value)))}
          />
        </Field>
        <Field label="Expected output" hint="Left empty, it is whatever your solution prints.">
          <textarea
            rows={8}
            spellCheck={false}
            disabled={others.includes(output)}
            value={asTyped(files[output])}
            onChange={({ target }) =>
              onChange(withFile(lasting, output, asLines(target.value) || undefined))
            }
          />
        </Field>
      </div>
      <div className="fields">
        <Field label="Arguments" hint="As you would type them to a shell.">
          <input
            spellCheck={false}
            defaultValue={commandLine(settings.args ?? []).replace(/^\S+ ?/, '')}
            onChange={({ target: { value } }) =>
              set({ args: value.trim() === '' ? undefined : splitArguments(value) })
            }
          />
        </Field>
        <Field label="Weight" hint="Its share of the score. At first 1.">
          <input
            type="number"
            min={0}
            step="any"
            defaultValue={settings.weight}
            onChange={({ target: { value } }) =>
              set({ weight: value === '' ? undefined : Number(value) })
            }
          />
        </Field>
        <Field label="Note" hint="Shown when it fails, if it is visible.">
          <input
            defaultValue={settings.note}
            onChange={({ target }) => set({ note: target.value.trim() || undefined })}
          />
        </Field>
      </div>
      {others.length > 0 && <small>Under Files, it also has {others.join(', ')}.</small>}
    </div>
  );
}

function ProgramCases(editing: Editing): JSX.Element {
  const { files, onChange } = editing;
  const [chosen, setChosen] = useState('');
  const cases = casesOf(files);
  const open = cases.find(({ name }) => name === chosen) ?? cases[0];
  return (
    <div className="folder">
      <div className="stack">
        <ul className="bare folder-list" aria-label="Cases">
          {cases.map((one) => (
            <li key={stemOf(one)}>
              <button type="button" aria-current={one === open} onClick={() => setChosen(one.name)}>
                {one.name}
                {one.isHidden && ' (hidden)'}
              </button>
            </li>
          ))}
        </ul>
        <p>
          <DialogButton label="New case" className="small">
            {(close) => (
              <NameForm
                action="Add the case"
                hint={NAME_HINT}
                problemWith={(name) => caseNameProblem(files, name)}
                onNamed={(name) => {
                  onChange(withFile(files, `${stemOf({ name, isHidden: false })}.in`, ''));
                  setChosen(name);
                }}
                onDone={close}
              />
            )}
          </DialogButton>
        </p>
      </div>
      {open ? (
        <CaseForm key={open.name} {...editing} one={open} onRenamed={setChosen} />
      ) : (
        <Empty title="There is no case yet" />
      )}
    </div>
  );
}

export function CasesPane(editing: Editing): JSX.Element {
  const kind = manifestOf(editing.files)?.kind ?? '';
  const path = Object.hasOwn(CODE_OF_KIND, kind) ? CODE_OF_KIND[kind] : undefined;
  if (path !== undefined) {
    return (
      <div className="stack tight">
        <h3>{path}</h3>
        <FileEditor {...editing} path={path} />
      </div>
    );
  }
  return kind === 'program' ? (
    <ProgramCases {...editing} />
  ) : (
    <Empty title="exercise.yaml cannot be read">Verify says what is wrong with it.</Empty>
  );
}
