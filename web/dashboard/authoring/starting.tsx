// The three ways to begin an exercise: from a sample, from a copy, and from an upload.
import { useMutation } from '@tanstack/react-query';
import { useState, type JSX } from 'react';
import { Link } from 'wouter';
import type { FileSet } from '../../../common/files.ts';
import { ask, present } from '../../api/client.ts';
import {
  AuthoringFilesDocument,
  AuthoringSampleDocument,
  type AuthoringEditableFragment as Editable,
  type SampleKind,
} from '../../api/operations.generated.ts';
import { Field } from '../../ui/field.tsx';
import { navigate } from '../../ui/location.ts';
import { Loading, Problem } from '../../ui/states.tsx';
import { ChangeForm } from '../parts/change-form.tsx';
import { useCourse } from '../state/course.ts';
import { folderSchema, type Draft, type Drafts } from './drafts.ts';
import { withTitle } from './manifest.ts';
import { importFrom, type Imported } from './requests.ts';

const LONGEST_TITLE = 100;
const KINDS: [SampleKind, string][] = [
  ['PROGRAM', 'A whole program, which reads input and prints output'],
  ['FUNCTION', 'Functions, which your test code calls'],
  ['UNITY', 'Functions, tested with Unity'],
];

interface Starting {
  drafts: Drafts;
  onCancel: () => void;
}

function begin(drafts: Drafts, draft: Draft): void {
  navigate(`${drafts.path}/${drafts.add(draft)}`);
}

/** A statement begins with its title too. */
function titled(sent: unknown, title: string): Draft {
  const files: FileSet = withTitle(folderSchema.parse(sent), title);
  const statement = files['statement.md']?.replace(/^# .*/, () => `# ${title}`);
  const words = title.normalize('NFKD').replaceAll(/\p{M}/gu, '').toLowerCase().slice(0, 60);
  return {
    slug: words.match(/[a-z0-9]+/g)?.join('-') ?? 'exercise',
    files: { ...files, ...(statement !== undefined && { 'statement.md': statement }) },
  };
}

export function NewExercise({ drafts, onCancel }: Starting): JSX.Element {
  const [kind, setKind] = useState<SampleKind>('PROGRAM');
  const start = useMutation({
    mutationFn: async (title: string) =>
      titled(present((await ask(AuthoringSampleDocument, { kind })).sampleExercise).files, title),
    onSuccess: (draft) => begin(drafts, draft),
  });
  return (
    <ChangeForm
      change={start}
      action="Start writing"
      onSubmit={(typed) => start.mutate(typed('title'))}
      onCancel={onCancel}
    >
      <Field label="Title">
        <input name="title" required maxLength={LONGEST_TITLE} pattern=".*\S.*" />
      </Field>
      <div className="stack tight" role="radiogroup" aria-label="Students write">
        <strong>Students write</strong>
        {KINDS.map(([value, words]) => (
          <label key={value} className="choice">
            <input
              type="radio"
              name="kind"
              checked={kind === value}
              onChange={() => setKind(value)}
            />
            {words}
          </label>
        ))}
      </div>
      <small>You get a small exercise that works as it stands, to change into yours.</small>
    </ChangeForm>
  );
}

export function CopyExercise({
  drafts,
  known,
  onCancel,
}: Starting & { known: Editable[] }): JSX.Element {
  const { id: courseId } = useCourse();
  const start = useMutation({
    async mutationFn({ slug, title }: { slug: string; title: string }) {
      const { exerciseFiles } = await ask(AuthoringFilesDocument, { slug, courseId });
      const original = present(exerciseFiles);
      return titled(original.files, title || original.title);
    },
    onSuccess: (draft) => begin(drafts, draft),
  });
  return (
    <ChangeForm
      change={start}
      action="Start from this copy"
      onSubmit={(typed) => start.mutate({ slug: typed('slug'), title: typed('title') })}
      onCancel={onCancel}
    >
      <Field label="Exercise to copy" hint="The copy is yours. The original stays as it is.">
        <select name="slug" required>
          <option value="">Choose one</option>
          {known
            .toSorted((left, right) => left.title.localeCompare(right.title))
            .map(({ slug, title }) => (
              <option key={slug} value={slug}>
                {title} ({slug})
              </option>
            ))}
        </select>
      </Field>
      <Field label="Title" hint="Left empty, the copy keeps the same title.">
        <input name="title" maxLength={LONGEST_TITLE} />
      </Field>
    </ChangeForm>
  );
}

function Found({ drafts, one }: { drafts: Drafts; one: Imported }): JSX.Element {
  const { name, slug, files, notes } = one;
  const [place, setPlace] = useState<string>();
  return (
    <li className="stack tight">
      <div className="row spread">
        <strong>{name}</strong>
        {!files && <span className="quiet">Cannot be imported</span>}
        {place && <Link href={`${drafts.path}/${place}`}>Open the draft</Link>}
        {files && !place && (
          <button
            type="button"
            className="small"
            aria-label={`Keep as a draft: ${name}`}
            onClick={() => setPlace(drafts.add({ slug, files, notes }))}
          >
            Keep as a draft
          </button>
        )}
      </div>
      {notes.length > 0 && <small>{notes.join(' ')}</small>}
    </li>
  );
}

export function ImportExercises({ drafts }: { drafts: Drafts }): JSX.Element {
  const reading = useMutation({
    mutationFn: importFrom,
    onSuccess([only, another]) {
      if (only?.files && !another) {
        begin(drafts, { slug: only.slug, files: only.files, notes: only.notes });
      }
    },
  });
  return (
    <>
      <Field
        label="File to import"
        hint="A zip of exercise folders or of Unity tests, CodeRunner questions in Moodle XML, or a VPL cases file."
      >
        <input
          type="file"
          onChange={({ target }) => target.files?.[0] && reading.mutate(target.files[0])}
        />
      </Field>
      {reading.isPending && <Loading>Reading it…</Loading>}
      <Problem error={reading.error} />
      {reading.data && (
        <ul className="bare stack" aria-label="What it holds">
          {reading.data.map((one) => (
            <Found key={one.slug} drafts={drafts} one={one} />
          ))}
        </ul>
      )}
    </>
  );
}
