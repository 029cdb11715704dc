// Every exercise, by concept.
import type { JSX } from 'react';
import { Link } from 'wouter';
import type { Listed } from '../api/catalogue.ts';
import { useEveryPage } from '../api/every-page.ts';
import {
  WorkbenchStatementsDocument,
  type WorkbenchProgressQuery,
} from '../api/operations.generated.ts';
import { usePages } from '../api/queries.ts';
import { asWords, fromNow, percent } from '../ui/format.ts';
import { useQueryValue } from '../ui/location.ts';
import { Badge, Meter } from '../ui/marks.tsx';
import { Empty, Loading, Problem } from '../ui/states.tsx';
import { assignmentFor, phaseOf, type Coursework } from './coursework.ts';
import { linkTo, reservationOf, type Reserved } from './links.ts';
import { matching } from './search.ts';

interface Props {
  exercises: Listed[];
  scores: WorkbenchProgressQuery['me']['progress']['exercises'];
  coursework: Coursework[];
  reserved: Reserved[];
}

const MIDDLE_LEVEL = 3;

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
  reserved,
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
          const work = assignmentFor(coursework, slug);
          const dueAt = work?.myTerms.dueAt;
          const reservation = reservationOf(reserved, slug);
          return (
            <li key={slug}>
              <span>
                {!work && reservation?.assignmentId === null ? (
                  title
                ) : (
                  <Link href={linkTo(coursework, reserved, slug)}>{title}</Link>
                )}
                {work && dueAt && (
                  <small>
                    {phaseOf(work) === 'late' ? 'Was due' : 'Due'} {fromNow(dueAt)}
                  </small>
                )}
                {!work && reservation && (
                  <small>Only in {reservation.assignmentTitle}, for now</small>
                )}
              </span>
              {score === undefined ? (
                difficulty !== null && <small>Level {difficulty}</small>
              ) : (
                <Badge tone={score === 1 ? 'good' : 'warn'}>
                  {score === 1 ? 'Passed' : `Best ${percent(score)}`}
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
  // They are many times the size of the list, so only someone who searches fetches them.
  const statements = useEveryPage(
    usePages(WorkbenchStatementsDocument, {}, (answer) => answer.exercises, {
      enabled: search !== '',
      ignoresResults: true,
    }),
  );
  const textOf = new Map(statements.data?.map((one) => [one.slug, one]));
  const found = matching(
    exercises.map((one) => ({ ...one, ...textOf.get(one.slug) })),
    search,
  );
  return (
    <section className="stack">
      <div className="row spread">
        <h2>By concept</h2>
        <input
          type="search"
          value={search}
          placeholder="Find an exercise"
          aria-label="Find an exercise"
          onChange={({ target }) => setSearch(target.value)}
        />
      </div>
      <Problem error={statements.error} onRetry={statements.refetch} />
      {found.length === 0 &&
        (statements.isLoading ? (
          <Loading />
        ) : (
          <Empty title={search ? 'No exercise matches' : 'There are no exercises yet'} />
        ))}
      <div className="concepts">
        {byConcept(found, exercises).map(([concept, group]) => (
          <ConceptCard key={concept} concept={concept} exercises={group} {...rest} />
        ))}
      </div>
    </section>
  );
}
