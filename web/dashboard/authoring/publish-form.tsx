import { useMutation } from '@tanstack/react-query';
import { useState, type JSX } from 'react';
import type { AuthoringEditableFragment as Editable } from '../../api/operations.generated.ts';
import { noteChange } from '../../api/queries.ts';
import { useViewer } from '../../session/viewer.ts';
import { Field } from '../../ui/field.tsx';
import { Loading } from '../../ui/states.tsx';
import { ChangeForm } from '../parts/change-form.tsx';
import { useCourse } from '../state/course.ts';
import type { Draft } from './drafts.ts';
import { publish } from './requests.ts';
import { ProblemList } from './verification.tsx';

function freeSlug(wanted: string, known: Editable[]): string {
  const taken = new Set(known.map(({ slug }) => slug));
  let slug = wanted;
  for (let number = 2; taken.has(slug); number++) {
    slug = `${wanted}-${number}`;
  }
  return slug;
}

export function PublishForm({
  draft: { slug: suggested, files, basedOn },
  known,
  onPublished,
  onOpen,
  onCancel,
}: {
  draft: Draft;
  known: Editable[];
  onPublished: (slug: string) => void;
  onOpen: (path: string) => void;
  onCancel: () => void;
}): JSX.Element {
  const course = useCourse();
  const { isAdmin } = useViewer();
  const original = known.find(({ slug }) => basedOn !== undefined && slug === suggested);
  const isAssigned = course.assignments.some(({ exercises }) =>
    exercises.some(({ slug }) => slug === original?.slug),
  );
  // The admin is the author of the built-in exercises, which every course has.
  const [isForCourse, setForCourse] = useState(
    original?.right === 'COURSE' || (isAdmin && isAssigned),
  );
  const [isOffered, setOffered] = useState(original?.visibility === 'PRACTICE');
  const publishing = useMutation({
    async mutationFn(slug: string) {
      // The server would take it for a new version of that one.
      if (!original && known.some((one) => one.slug === slug)) {
        throw new Error(`There is already an exercise called ${slug}. Choose a different slug.`);
      }
      const visibility = isOffered ? 'PRACTICE' : 'ASSIGNED';
      const problems = await publish({
        slug,
        files,
        ...(isForCourse ? { courseId: course.id } : { visibility }),
      });
      if (problems.length === 0) {
        await noteChange();
      }
      return problems;
    },
  });
  function submit(slug: string): void {
    publishing.mutate(slug, { onSuccess: (found) => found.length === 0 && onPublished(slug) });
  }

  return (
    <ChangeForm
      change={publishing}
      action="Verify and publish"
      onSubmit={(typed) => submit(original?.slug ?? typed('slug'))}
      onCancel={onCancel}
    >
      {!original && (
        <Field
          label="Slug"
          hint="Its id on this server, which never changes. Use lower case, digits and hyphens."
        >
          <input
            name="slug"
            defaultValue={freeSlug(suggested, known)}
            required
            maxLength={80}
            pattern="[a-z0-9]+(-[a-z0-9]+)*"
            spellCheck={false}
          />
        </Field>
      )}
      {original && original.version !== basedOn && (
        <p className="notice warn">
          Another version has been published since you began this draft. Yours will replace it.
        </p>
      )}
      {original?.right === 'AUTHOR' && isAssigned && (
        <label className="choice">
          <input
            type="checkbox"
            checked={isForCourse}
            onChange={() => setForCourse(!isForCourse)}
          />
          Only for this course
        </label>
      )}
      {isForCourse ? (
        <p>This becomes {course.title}’s own version. Practice and other courses keep theirs.</p>
      ) : (
        <label className="choice">
          <input type="checkbox" checked={isOffered} onChange={() => setOffered(!isOffered)} />
          <span>
            Offer it for practice{' '}
            <small>
              {isAdmin ? 'Everyone' : 'The students of your courses'} can then open it at once.
              Otherwise they see it only in an assignment that has opened.
            </small>
          </span>
        </label>
      )}
      {isAssigned && (
        <p>Assignments keep their version, and no grade changes, until you regrade.</p>
      )}
      {publishing.isPending && <Loading>Verifying…</Loading>}
      {publishing.data && publishing.data.length > 0 && (
        <div className="stack tight" role="alert">
          <p>It was not published.</p>
          <ProblemList problems={publishing.data} onOpen={onOpen} />
        </div>
      )}
    </ChangeForm>
  );
}
