// A course's Authoring tab: which of its views each address shows.
import type { JSX } from 'react';
import { Link, useLocation } from 'wouter';
import { present } from '../../api/client.ts';
import {
  AuthoringFilesDocument,
  AuthoringListDocument,
  type AuthoringEditableFragment as Editable,
} from '../../api/operations.generated.ts';
import { useAnswer } from '../../api/queries.ts';
import { Empty, Loaded } from '../../ui/states.tsx';
import { useCourse } from '../state/course.ts';
import './authoring.css';
import { DraftPage } from './draft-page.tsx';
import { folderSchema, useDrafts, type Drafts } from './drafts.ts';
import { ExerciseList } from './exercise-list.tsx';

/** A published exercise becomes a draft at its first change. */
function OpenDraft(props: { drafts: Drafts; place: string; known: Editable[] }): JSX.Element {
  const { drafts, place } = props;
  const { id: courseId } = useCourse();
  const [, slug] = /^edit\/(.+)/.exec(place) ?? [];
  const stored = drafts.all[place];
  const query = useAnswer(
    AuthoringFilesDocument,
    { slug: slug ?? '', courseId },
    { enabled: slug !== undefined && !stored },
  );
  const published = query.data?.exerciseFiles;
  const draft =
    stored ??
    (published && {
      slug: present(slug),
      files: folderSchema.parse(published.files),
      basedOn: published.version,
    });
  if (draft) {
    return <DraftPage {...props} draft={draft} />;
  }
  return slug === undefined ? (
    <Empty title="This browser has no such draft">
      <Link href={drafts.path}>All exercises</Link>
    </Empty>
  ) : (
    <Loaded query={query}>{() => null}</Loaded>
  );
}

export function Authoring(): JSX.Element {
  const drafts = useDrafts();
  const [path] = useLocation();
  const place = path.slice(drafts.path.length + 1);
  const query = useAnswer(AuthoringListDocument, { courseId: useCourse().id });
  return (
    <Loaded query={query}>
      {({ editableExercises }) =>
        /^(edit|drafts)\//.test(place) ? (
          <OpenDraft key={place} drafts={drafts} place={place} known={present(editableExercises)} />
        ) : (
          <ExerciseList drafts={drafts} known={present(editableExercises)} />
        )
      }
    </Loaded>
  );
}
