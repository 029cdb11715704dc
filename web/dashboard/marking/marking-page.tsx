// The marking view of one exercise: whose work to go through, how far it is, and what instructors set.
import { useRef, useState, type JSX } from 'react';
import { Link } from 'wouter';
import { z } from 'zod/mini';
import { present } from '../../api/client.ts';
import { MarkingQueueDocument, MarkingRulesDocument } from '../../api/operations.generated.ts';
import { useAnswer } from '../../api/queries.ts';
import { useViewer } from '../../session/viewer.ts';
import { recall, remember } from '../../storage/storage.ts';
import { useQueryValue, useTitle } from '../../ui/location.ts';
import { Empty, Loaded } from '../../ui/states.tsx';
import { AsOpened } from '../parts/as-opened.tsx';
import { DialogButton } from '../parts/dialog-button.tsx';
import { Choice } from '../parts/filters.tsx';
import { useCourse, type Assignment } from '../state/course.ts';
import type { MarkedExercise, Row, Rules } from './mark.ts';
import { MarkersForm } from './markers-form.tsx';
import './marking.css';
import { progressOf, ProgressMeter } from './progress.tsx';
import { Queue } from './queue.tsx';
import { ReleaseBadge, ReleaseButton } from './release.tsx';
import { RubricForm } from './rubric-form.tsx';

const HIDING = 'marking-hides-names';

interface Props {
  marked: MarkedExercise;
  rules: Rules;
}

function Setup({ marked, rules, title }: Props & { title: string }): JSX.Element {
  return (
    <div className="row">
      {rules.markedPoints > 0 && (
        <DialogButton label="Edit the rubric" className="small">
          {(close) => (
            <AsOpened latest={rules}>
              {(opened) => <RubricForm marked={marked} rules={opened} onDone={close} />}
            </AsOpened>
          )}
        </DialogButton>
      )}
      <DialogButton label="Share the marking" className="small">
        {(close) => <MarkersForm marked={marked} rules={rules} onDone={close} />}
      </DialogButton>
      <ReleaseButton
        marked={marked}
        title={title}
        markedPoints={rules.markedPoints}
        releasedAt={rules.releasedAt}
      />
    </div>
  );
}

function ChosenQueue({ marked, rules }: Props): JSX.Element {
  const viewer = useViewer();
  const { sections } = useCourse();
  // In the browser and not the address, so that no link to the view shows names even once.
  const [hidesNames, setHidesNames] = useState(recall(HIDING, z.boolean()) ?? false);
  const [chosen] = useQueryValue('whose');
  const [, openSubmission] = useQueryValue('submission');
  const hasShare = rules.markers.some(({ id }) => id === viewer.id);
  const sectionId = sections.find(({ id }) => id === chosen)?.id;
  const isUsual = chosen === undefined && hasShare;
  const markerId = isUsual ? viewer.id : rules.markers.find(({ id }) => id === chosen)?.id;
  const names = hidesNames ? 'HIDDEN' : 'SHOWN';
  const whole = useAnswer(MarkingQueueDocument, { ...marked, names });
  const narrowed = useAnswer(MarkingQueueDocument, { ...marked, names, sectionId });
  const everyone = whole.data?.assignment?.markingQueue?.entries;
  const inShare = (id?: string) => (row: Row) => id === undefined || row.shareOf === id;
  const rows = narrowed.data?.assignment?.markingQueue?.entries.filter(inShare(markerId));

  const shares = rules.markers
    .filter(({ id }) => id !== viewer.id)
    .map(({ id, name }): [string, string] => {
      const { marked: done, total } = progressOf(everyone?.filter(inShare(id)) ?? []);
      return [id, `${name}'s share${rules.markedPoints > 0 ? ` (${done} of ${total})` : ''}`];
    });
  const options: [string, string][] = [
    ...(hasShare ? [['all', 'All students'] satisfies [string, string]] : []),
    ...shares,
    ...sections.map(({ id, name }): [string, string] => [id, name]),
  ];
  // Those who choose with the keyboard pass through the options, and must keep the focus meanwhile.
  const isChoosingByKey = useRef(false);

  return (
    <>
      <div className="row spread">
        <div
          className="row filters"
          onPointerDown={() => (isChoosingByKey.current = false)}
          onKeyDown={({ key, target }) => {
            isChoosingByKey.current = true;
            if (key === 'Escape' && target instanceof HTMLElement) {
              target.blur();
            }
          }}
          onChange={({ target }) => {
            if (target instanceof HTMLSelectElement) {
              openSubmission(undefined);
            }
            if (!isChoosingByKey.current) {
              target.blur();
            }
          }}
        >
          <Choice
            name="whose"
            label="Whose work"
            usual={hasShare ? 'My share' : 'All students'}
            options={options}
          />
          <label className="choice">
            <input
              type="checkbox"
              checked={hidesNames}
              onChange={({ target }) => {
                remember(HIDING, target.checked);
                setHidesNames(target.checked);
              }}
            />
            Hide names
          </label>
        </div>
        {rows && rules.markedPoints > 0 && <ProgressMeter progress={progressOf(rows)} />}
      </div>
      <Loaded
        query={{
          ...(whole.error ? whole : narrowed),
          data: everyone && rows && { everyone, rows },
        }}
      >
        {(lists) => (
          <Queue
            key={sectionId ?? markerId}
            {...{ marked, rules, ...lists }}
            isOwnShare={markerId === viewer.id}
          />
        )}
      </Loaded>
    </>
  );
}

export function MarkingPage({
  assignment,
  exercise,
}: {
  assignment: Assignment;
  exercise: string;
}): JSX.Element {
  const { path, isInstructor } = useCourse();
  const title = assignment.exercises.find(({ slug }) => slug === exercise)?.title;
  const marked = { assignmentId: assignment.id, exercise };
  const options = { enabled: title !== undefined, ignoresResults: true };
  const query = useAnswer(MarkingRulesDocument, marked, options);
  useTitle(title && `Marking ${title}`);
  const back = <Link href={`${path}/assignments/${assignment.id}`}>{assignment.title}</Link>;
  if (title === undefined) {
    return <Empty title="The assignment has no such exercise">{back}</Empty>;
  }
  return (
    <Loaded query={query}>
      {(answer) => {
        const rules = present(answer.assignment?.marking);
        return (
          <div className="stack">
            <div className="row spread">
              <div className="row">
                <h2>Marking {title}</h2>
                {back}
                <ReleaseBadge releasedAt={rules.releasedAt} />
              </div>
              {isInstructor && <Setup marked={marked} rules={rules} title={title} />}
            </div>
            <ChosenQueue marked={marked} rules={rules} />
          </div>
        );
      }}
    </Loaded>
  );
}
