import { useState, type JSX } from 'react';
import { DashboardCatalogueDocument } from '../../api/operations.generated.ts';
import { usePages } from '../../api/queries.ts';
import { asWords, count } from '../../ui/format.ts';
import { Empty, Loaded } from '../../ui/states.tsx';
import { useCourse } from '../courses/course.ts';
import { useEveryPage } from '../parts/every-page.ts';
import { Panel } from '../parts/panel.tsx';

const USUAL_POINTS = '10';

export interface Picked {
  slug: string;
  title: string;
  /** As typed. */
  points: string;
}

interface Picking {
  picked: Picked[];
  onChange: (picked: Picked[]) => void;
}

function Catalogue({ picked, onChange }: Picking): JSX.Element {
  const { assignments } = useCourse();
  const list = useEveryPage(usePages(DashboardCatalogueDocument, {}, ({ exercises }) => exercises));
  const [words, setWords] = useState('');
  const [concept, setConcept] = useState('');
  const all = list.data ?? [];
  const matching = all
    .filter(({ slug, title }) =>
      `${title} ${slug}`.toLowerCase().includes(words.trim().toLowerCase()),
    )
    .filter(({ concepts }) => concept === '' || concepts.includes(concept))
    .toSorted((left, right) => (left.difficulty ?? 0) - (right.difficulty ?? 0));

  return (
    <Panel title="Exercises" note="The easiest come first.">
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
                  difficulty !== null && `Level ${difficulty}`,
                  concepts.map(asWords).join(', '),
                  holder && `In ${holder.title}`,
                ];
                return (
                  <li key={slug}>
                    <label className="choice">
                      <input
                        type="checkbox"
                        value={slug}
                        checked={picked.some((one) => one.slug === slug)}
                        onChange={({ target }) =>
                          onChange(
                            target.checked
                              ? [...picked, { slug, title, points: USUAL_POINTS }]
                              : picked.filter((one) => one.slug !== slug),
                          )
                        }
                      />
                      <span>
                        {title} <small>{facts.filter(Boolean).join(' · ')}</small>
                      </span>
                    </label>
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

function Chosen({ picked, onChange }: Picking): JSX.Element {
  const total = picked.reduce((sum, { points }) => sum + Number(points), 0);
  return (
    <Panel
      title="In this assignment"
      note={`${count(picked.length, 'exercise')} · ${count(total, 'point')}`}
    >
      {picked.length === 0 ? (
        <Empty title="Nothing is picked yet">Tick the exercises that you want.</Empty>
      ) : (
        <ol className="bare entries picked-exercises">
          {picked.map((one, index) => (
            <li key={one.slug}>
              <span>{one.title}</span>
              <label>
                <input
                  type="number"
                  aria-label={`Points for ${one.title}`}
                  required
                  min={0}
                  max={100_000}
                  step={0.01}
                  value={one.points}
                  onChange={({ target }) =>
                    onChange(picked.with(index, { ...one, points: target.value }))
                  }
                />{' '}
                <span className="quiet">points</span>
              </label>
              <button
                type="button"
                className="plain small"
                aria-label={`Move up ${one.title}`}
                aria-disabled={index === 0}
                onClick={() =>
                  index > 0 && onChange(picked.toSpliced(index, 1).toSpliced(index - 1, 0, one))
                }
              >
                Move up
              </button>
              <button
                type="button"
                className="plain small"
                aria-label={`Remove ${one.title}`}
                onClick={() => onChange(picked.toSpliced(index, 1))}
              >
                Remove
              </button>
            </li>
          ))}
        </ol>
      )}
    </Panel>
  );
}

export function ExercisePicker(picking: Picking): JSX.Element {
  return (
    <div className="columns">
      <Catalogue {...picking} />
      <Chosen {...picking} />
    </div>
  );
}
