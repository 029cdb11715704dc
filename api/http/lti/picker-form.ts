// The form on which a teacher picks exercises: writing it, and reading what comes back.
import { z } from 'zod';
import type { ExerciseSummary } from '../../../grader/catalog/public-view.ts';
import { newAssignmentSchema } from '../../classroom/assignments/editing.ts';
import type { Choices } from '../../classroom/lms/current-choices.ts';
import { USUAL_POINTS } from '../../classroom/lms/selections.ts';
import { hiddenFields, markup, type Markup } from '../pages/html.ts';
import { readTimes, timeFields, timesAsEntered, zoneOfForm } from './picker-times.ts';

export interface Picker {
  ticket: string;
  exercises: ExerciseSummary[];
  takesSeveral: boolean;
  isMoodle: boolean;
  timeZone: string;
  /** Those of the activity that it is opened on, if that is known. */
  current: Choices | undefined;
  /** What the fields hold. */
  entered: Record<string, string | string[] | undefined>;
  problem?: string;
}

export type Wanted = z.infer<typeof newAssignmentSchema>;

const FIELD_NAMES: Record<string, string> = {
  title: 'The title',
  exercises: 'The points',
  opensAt: 'The opening time',
  dueAt: 'The due time',
  closesAt: 'The closing time',
  latePercentPerDay: 'The late penalty',
  attemptLimit: 'The attempts',
};

const MOODLE_NOTE = markup`<small>In Moodle the total is rounded to a whole number up to 100,
and grades are scaled to fit.</small>`;

export function textOf(form: Picker['entered']): (name: string) => string | undefined {
  return (name) => [form[name] ?? ''].flat().join().trim() || undefined;
}

export function asEntered(choices: Choices, timeZone: string): Picker['entered'] {
  const { title, items, latePercentPerDay, attemptLimit } = choices;
  return {
    title,
    exercise: items.map(({ slug }) => slug),
    ...Object.fromEntries(items.map(({ slug, points }) => [`points.${slug}`, String(points)])),
    ...timesAsEntered(choices, timeZone),
    latePercentPerDay: latePercentPerDay ? String(latePercentPerDay) : undefined,
    attemptLimit: attemptLimit?.toString(),
  };
}

function currentNote({ title, items, revises }: Choices, offered: ExerciseSummary[]): Markup {
  const gone = items.filter(({ slug }) => !offered.some((one) => one.slug === slug));
  const effect =
    gone.length > 0
      ? `You can no longer pick ${gone.map(({ slug }) => slug).join(', ')}, so saving starts the ` +
        "activity afresh. To keep its work, cancel, and edit it in Pointerlab's dashboard."
      : 'Students keep their work, unless you take an exercise out: that starts the activity afresh.';
  return markup`<p class="notice">These are the choices of "${title}". ${revises !== undefined && effect}</p>`;
}

export function pickerForm(picker: Picker): Markup {
  const { ticket, exercises, takesSeveral, isMoodle, timeZone, current, entered, problem } = picker;
  const value = (name: string, usual = ''): string => [entered[name] ?? usual].flat().join();
  const chosen = [entered['exercise'] ?? []].flat();
  // What is ticked comes first and in its order, so that it is seen, and is sent back as it was.
  const placeOf = ({ slug }: ExerciseSummary): number =>
    chosen.includes(slug) ? chosen.indexOf(slug) : chosen.length;
  const rows = exercises
    .toSorted((left, right) => (left.difficulty ?? 0) - (right.difficulty ?? 0))
    .toSorted((left, right) => placeOf(left) - placeOf(right))
    .map(
      ({ slug, title, difficulty, concepts }) => markup`<tr>
<td><label class="choice"><input type="checkbox" name="exercise" value="${slug}" ${chosen.includes(slug) && 'checked'}>
<span>${title}<small>${[slug, ...concepts].join(' · ')}</small></span></label></td>
<td>${difficulty ?? ''}</td>
<td><input type="number" name="points.${slug}" value="${value(`points.${slug}`, String(USUAL_POINTS))}"
  min="0.01" max="100000" step="any" aria-label="Points for ${title}"></td>
</tr>`,
    );
  const separately = markup`<label class="choice"><input type="checkbox" name="separately"
  ${entered['separately'] !== undefined && 'checked'}>
An activity and a grade for each exercise, and not one for them all</label>`;

  return markup`<h1>Choose exercises</h1>
${current && currentNote(current, exercises)}
${problem !== undefined && markup`<p class="notice bad" role="alert">${problem}</p>`}
<form id="picker" method="post" action="pick">${hiddenFields({ ticket })}
<input id="filter" type="search" placeholder="Filter by title or concept" aria-label="Filter by title or concept">
<div class="scrolls"><table>
<thead><tr><th>Exercise</th><th>Level</th><th>Points</th></tr></thead>
<tbody>${rows}</tbody></table></div>
<div class="fields">
<label>Title <input name="title" value="${value('title')}" maxlength="200" placeholder="The exercise's own"></label>
<label>Late penalty, % a day <input type="number" name="latePercentPerDay" value="${value('latePercentPerDay')}"
  min="0" max="100" step="any" placeholder="None"></label>
<label>Attempts at each <input type="number" name="attemptLimit" value="${value('attemptLimit')}"
  min="1" placeholder="No limit"></label>
${isMoodle && MOODLE_NOTE}
</div>
${timeFields(textOf(entered), timeZone)}
${takesSeveral && separately}
<p class="row"><button class="primary">${current ? 'Use these choices' : 'Add to the course'}</button>
<button name="cancel" value="yes" formnovalidate>Cancel</button>
<span id="chosen" role="status"></span></p>
</form>`;
}

/** The activities that the form asks for, or what is wrong with it. */
export function readForm(picker: Picker): Wanted[] | string {
  const { entered: form, exercises, takesSeveral, timeZone, current } = picker;
  const text = textOf(form);
  const number = (name: string): number | undefined =>
    text(name) === undefined ? undefined : Number(text(name));
  const chosen = [...new Set([form['exercise'] ?? []].flat())].map((slug) =>
    exercises.find((one) => one.slug === slug),
  );
  if (chosen.length === 0 || !chosen.every((one) => one !== undefined)) {
    return 'Choose at least one exercise from the list.';
  }
  const times = readTimes(text, zoneOfForm(text, timeZone), current);
  if (typeof times === 'string') {
    return times;
  }
  const groups = takesSeveral && 'separately' in form ? chosen.map((one) => [one]) : [chosen];
  const wanted = groups.map((group) => {
    const own = `${group[0]?.title}${group.length > 1 ? `, and ${group.length - 1} more` : ''}`;
    const title =
      groups.length > 1 ? [text('title'), own].filter(Boolean).join(': ') : (text('title') ?? own);
    return {
      title: title.slice(0, 200),
      exercises: group.map(({ slug }) => ({ slug, points: number(`points.${slug}`) ?? 0 })),
      ...times,
      latePercentPerDay: number('latePercentPerDay'),
      attemptLimit: number('attemptLimit'),
    };
  });
  if (wanted.some((one) => one.exercises.some(({ points }) => points === 0))) {
    return 'Give each exercise more than 0 points.';
  }
  const { data, error } = z.array(newAssignmentSchema).safeParse(wanted);
  return data ?? `${FIELD_NAMES[String(error.issues[0]?.path[1])]}: ${error.issues[0]?.message}.`;
}
