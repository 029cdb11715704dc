import { useState, type JSX } from 'react';
import { useCatalogue } from '../../api/catalogue.ts';
import {
  AuthoringListDocument,
  DashboardStatementDocument,
} from '../../api/operations.generated.ts';
import { useAnswer } from '../../api/queries.ts';
import { useViewer } from '../../session/viewer.ts';
import { asWords } from '../../ui/format.ts';
import { Empty, Loaded } from '../../ui/states.tsx';
import { Markdown } from '../../ui/text.tsx';
import { DialogButton } from '../parts/dialog-button.tsx';
import { Panel } from '../parts/panel.tsx';
import { useCourse } from '../state/course.ts';
import { newlyPicked, type Picking } from './picked-exercises.tsx';

function Statement({ slug }: { slug: string }): JSX.Element {
  return (
    <Loaded query={useAnswer(DashboardStatementDocument, { slug })}>
      {({ exercise }) => <Markdown text={exercise?.statement ?? ''} topLevel={3} />}
    </Loaded>
  );
}

/** The slugs of what the viewer wrote. The admin counts as the author of all, so has none. */
function useOwnSlugs(): Set<string> {
  const { isAdmin } = useViewer();
  const { data } = useAnswer(
    AuthoringListDocument,
    { courseId: useCourse().id },
    { enabled: !isAdmin, ignoresResults: true },
  );
  const written = data?.editableExercises?.filter(({ right }) => !isAdmin && right === 'AUTHOR');
  return new Set(written?.map(({ slug }) => slug));
}

export function ExercisePicker({ picked, onChange }: Picking): JSX.Element {
  const { assignments } = useCourse();
  const list = useCatalogue();
  const own = useOwnSlugs();
  const [words, setWords] = useState('');
  const [concept, setConcept] = useState('');
  const all = list.data ?? [];
  const matching = all
    .filter(({ slug, title }) =>
      `${title} ${slug}`.toLowerCase().includes(words.trim().toLowerCase()),
    )
    .filter(({ concepts }) => concept === '' || concepts.includes(concept))
    .toSorted(
      (left, right) =>
        Number(own.has(right.slug)) - Number(own.has(left.slug)) ||
        (left.difficulty ?? 0) - (right.difficulty ?? 0),
    );

  return (
    <Panel
      title="Exercises"
      note={own.size > 0 ? 'Yours come first, and then the easiest.' : 'The easiest come first.'}
    >
      <div className="row filters">
        <input
          type="search"
          aria-label="Find an exercise"
          placeholder="Find an exercise"
          value={words}
          onChange={({ target }) => setWords(target.value)}
          // Enter here would save the assignment.
          onKeyDown={(event) => event.key === 'Enter' && event.preventDefault()}
        />
        <select
          aria-label="Concept"
          value={concept}
          onChange={({ target }) => setConcept(target.value)}
        >
          <option value="">All concepts</option>
          {[...new Set(all.flatMap(({ concepts }) => concepts))].toSorted().map((name) => (
            <option key={name} value={name}>
              {asWords(name)}
            </option>
          ))}
        </select>
      </div>
      <Loaded query={list}>
        {() =>
          matching.length === 0 ? (
            <Empty title="No exercise matches" />
          ) : (
            <ul className="bare entries capped">
              {matching.map(({ slug, title, difficulty, concepts }) => {
                const holder = assignments.find(({ exercises }) =>
                  exercises.some((one) => one.slug === slug),
                );
                const facts = [
                  own.has(slug) && 'Yours',
                  difficulty !== null && `Level ${difficulty}`,
                  concepts.map(asWords).join(', '),
                  holder && `In ${holder.title}`,
                ];
                return (
                  <li key={slug} className="exercise-choice">
                    <label className="choice">
                      <input
                        type="checkbox"
                        value={slug}
                        checked={picked.some((one) => one.slug === slug)}
                        onChange={({ target }) =>
                          onChange(
                            target.checked
                              ? [...picked, newlyPicked({ slug, title })]
                              : picked.filter((one) => one.slug !== slug),
                          )
                        }
                      />
                      <span>
                        {title} <small>{facts.filter(Boolean).join(' · ')}</small>
                      </span>
                    </label>
                    <DialogButton label="Read" title={`Read “${title}”`} className="plain small">
                      {() => <Statement slug={slug} />}
                    </DialogButton>
                  </li>
                );
              })}
            </ul>
          )
        }
      </Loaded>
    </Panel>
  );
}
