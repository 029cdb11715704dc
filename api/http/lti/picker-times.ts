// The picker's times, which are typed on the course's clock.
import { momentsAt, onTheClock, skippedIn } from '../../../common/clock.ts';
import { zonesWith } from '../../../common/zones.ts';
import type { Choices } from '../../classroom/lms/current-choices.ts';
import { markup, type Markup } from '../pages/html.ts';

/** An LMS does not tell a course's zone, so it has this one until a teacher says. */
export const UNCHOSEN_ZONE = 'UTC';

/** Of a time that happens twice, students get the one that gives them longer. */
const TIMES = [
  { name: 'opensAt', field: 'opensLocal', label: 'Opens', noun: 'The opening time', which: 0 },
  { name: 'dueAt', field: 'dueLocal', label: 'Due', noun: 'The due time', which: -1 },
  { name: 'closesAt', field: 'closesLocal', label: 'Closes', noun: 'The closing time', which: -1 },
] as const;

type Times = Partial<Record<(typeof TIMES)[number]['name'], string>>;
type Text = (name: string) => string | undefined;

export function timesAsEntered(choices: Choices, timeZone: string): Record<string, string> {
  const fields = TIMES.flatMap(({ name, field }): [string, string][] => {
    const time = choices[name];
    return time ? [[field, onTheClock(time, timeZone)]] : [];
  });
  return fields.length > 0 ? { ...Object.fromEntries(fields), timeZone } : {};
}

function zoneField(entered: string | undefined): Markup {
  const chosen = entered ?? UNCHOSEN_ZONE;
  const options = zonesWith(chosen).map(
    (zone) => markup`<option ${zone === chosen && 'selected'}>${zone}</option>`,
  );
  return markup`<label>The course's time zone
<select name="timeZone" ${entered === undefined && 'data-unchosen'}>${options}</select></label>`;
}

export function timeFields(text: Text, courseZone: string): Markup {
  const isChosen = courseZone !== UNCHOSEN_ZONE;
  const fields = TIMES.map(
    ({ field, label }) => markup`<label>${label}${isChosen && `, in ${courseZone}`}
<input type="datetime-local" name="${field}" value="${text(field)}" max="9999-12-31T23:59"></label>`,
  );
  return markup`<div class="fields">${fields}${!isChosen && zoneField(text('timeZone'))}</div>`;
}

export function zoneOfForm(text: Text, courseZone: string): string {
  return courseZone === UNCHOSEN_ZONE ? (text('timeZone') ?? courseZone) : courseZone;
}

/** The times, or what is wrong with one. One that is left as it was keeps its very moment. */
export function readTimes(text: Text, zone: string, current: Choices | undefined): Times | string {
  const times: Times = {};
  let previous: { noun: string; time: string } | undefined;
  for (const { name, field, noun, which } of TIMES) {
    const [shown, was] = [text(field), current?.[name]];
    // The page of release 0.1 sends the moment itself.
    let time = text(name);
    if (time === undefined && shown !== undefined) {
      const moments = momentsAt(shown, zone);
      if (!moments?.length) {
        return moments ? `${noun}: ${skippedIn(zone)}` : `${noun} is not a time in ${zone}.`;
      }
      time = was && onTheClock(was, zone) === shown ? was : moments.at(which);
    }
    if (time !== undefined) {
      if (previous && Date.parse(time) < Date.parse(previous.time)) {
        return `${noun} must not be before ${previous.noun.toLowerCase()}.`;
      }
      times[name] = time;
      previous = { noun, time };
    }
  }
  return times;
}
