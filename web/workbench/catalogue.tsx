// Every exercise, by concept.
import type { JSX } from 'react';
import { Link } from 'wouter';
import type { Listed } from '../api/catalogue.ts';
import type { WorkbenchProgressQuery } from '../api/operations.generated.ts';
import { asWords, fromNow, percent } from '../ui/format.ts';
import { useQueryValue } from '../ui/location.ts';
import { Badge, Meter } from '../ui/marks.tsx';
import { Empty } from '../ui/states.tsx';
import { assignmentFor, pathTo, type Coursework } from './coursework.ts';

interface Props {
  exercises: Listed[];
  scores: WorkbenchProgressQuery['me']['progress']['exercises'];
  coursework: Coursework[];
}

const MIDDLE_LEVEL = 3;

export function linkTo(coursework: Coursework[], slug: string): string {
  const work = assignmentFor(coursework, slug);
  return work ? pathTo(work, slug) : `/workbench/practice/${slug}`;
}

function levelOf({ difficulty }: Listed): number {
  return difficulty ?? MIDDLE_LEVEL;
}

/** The first of its concepts that leads several exercises, so that few groups hold only one. */
function topicOf({ concepts }: Listed, all: Listed[]): string {
  const isShared = (concept: string): boolean =>
    all.filter((one) => one.concepts[0] === concept).length > 1;
  return concepts.find(isShared) ?? concepts[0] ?? 'other';
}

/** The easiest concepts and exercises come first. */
function byConcept(exercises: Listed[], all: Listed[]): [string, Listed[]][] {
  const sorted = exercises.toSorted((left, right) => levelOf(left) - levelOf(right));
  const meanLevel = ([, group]: [string, Listed[]]): number =>
    group.reduce((sum, one) => sum + levelOf(one), 0) / group.length;
  return [...Map.groupBy(sorted, (one) => topicOf(one, all))].toSorted(
    (left, right) => meanLevel(left) - meanLevel(right),
  );
}

function ConceptCard({
  concept,
  exercises,
  scores,
  coursework,
}: Props & { concept: string }): JSX.Element {
  const scoreOf = (slug: string): number | undefined =>
    scores.find(({ exercise }) => exercise === slug)?.bestScore;
  const passed = exercises.filter(({ slug }) => scoreOf(slug) === 1).length;
  return (
    <section className="card stack tight">
      <div className="row spread">
        <h3>{asWords(concept)}</h3>
        <small>
          {passed} of {exercises.length} passed
        </small>
      </div>
      <Meter share={passed / exercises.length} label="Passed" />
      <ul className="bare exercise-list">
        {exercises.map(({ slug, title, difficulty }) => {
          const score = scoreOf(slug);
          const dueAt = assignmentFor(coursework, slug)?.myTerms.dueAt;
          return (
            <li key={slug}>
              <span>
                <Link href={linkTo(coursework, slug)}>{title}</Link>
                {dueAt && <small>Due {fromNow(dueAt)}</small>}
              </span>
              {score === undefined ? (
                difficulty !== null && <small>Level {difficulty}</small>
              ) : (
                <Badge tone={score === 1 ? 'good' : 'warn'}>
                  {score === 1 ? '✓ Passed' : `Best ${percent(score)}`}
                </Badge>
              )}
            </li>
          );
        })}
      </ul>
    </section>
  );
}

export function Catalogue({ exercises, ...rest }: Props): JSX.Element {
  const [search = '', setSearch] = useQueryValue('find');
  const words = search.toLowerCase().split(/[\s-]+/);
  const found = exercises.filter(({ slug, title, concepts }) => {
    const text = [slug, title, ...concepts].join(' ').toLowerCase();
    return words.every((word) => text.includes(word));
  });
  return (
    <section className="stack">
      <div className="row spread">
        <h2>By concept</h2>
        <input
          type="search"
          value={search}
          placeholder="Find a title or concept"
          aria-label="Find a title or concept"
          onChange={({ target }) => setSearch(target.value)}
        />
      </div>
      {found.length === 0 && (
        <Empty title={search ? 'No exercise matches' : 'There are no exercises yet'} />
      )}
      <div className="concepts">
        {byConcept(found, exercises).map(([concept, group]) => (
          <ConceptCard key={concept} concept={concept} exercises={group} {...rest} />
        ))}
      </div>
    </section>
  );
}
