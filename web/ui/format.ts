// Numbers, times and names as the pages write them.
import { currentZoneName } from '../../common/zones.ts';

const RELATIVE = new Intl.RelativeTimeFormat('en', { numeric: 'always' });
const POINTS = new Intl.NumberFormat(undefined, { maximumFractionDigits: 2 });
const UNITS = [
  ['day', 2 * 86_400_000, 86_400_000],
  ['hour', 2 * 3_600_000, 3_600_000],
  ['minute', 60_000, 60_000],
] as const;

export const BROWSER_ZONE = currentZoneName(Intl.DateTimeFormat().resolvedOptions().timeZone);

let zoned: { path: string; timeZone: string } | undefined;

/** The views under this path show their times in this zone. All others use the browser's. */
export function showTimesIn(timeZone: string, path: string): void {
  zoned = { path, timeZone };
}

function zoneOfView(): string {
  return zoned && location.hash.startsWith(`#${zoned.path}`) ? zoned.timeZone : BROWSER_ZONE;
}

/** Like "Mon, Feb 1, 11:59 PM EST", with the year unless it is this one. */
export function dateTime(time: string, timeZone = zoneOfView()): string {
  const date = new Date(time);
  const yearOf = (one: Date): string => one.toLocaleDateString('en', { timeZone, year: 'numeric' });
  return date.toLocaleString(undefined, {
    timeZone,
    weekday: 'short',
    day: 'numeric',
    month: 'short',
    year: yearOf(date) === yearOf(new Date()) ? undefined : 'numeric',
    hour: 'numeric',
    minute: '2-digit',
    timeZoneName: 'short',
  });
}

/** Whether that zone's clocks then show another time than the browser's. */
export function clocksDiffer(time: string, timeZone: string): boolean {
  const date = new Date(time);
  return date.toLocaleString('en', { timeZone }) !== date.toLocaleString('en');
}

/** The API writes the times in its messages in UTC. */
export function withLocalTimes(message: string): string {
  return message.replaceAll(/\d{4}-\d\d-\d\dT[\d:.]+Z/g, (time) => dateTime(time));
}

/** Like "in 3 days" or "5 minutes ago". It rounds down, so a deadline is never said to be later. */
export function fromNow(time: string): string {
  const ms = Date.parse(time) - Date.now();
  const [unit, , size] = UNITS.find(([, least]) => Math.abs(ms) >= least) ?? [];
  if (!unit) {
    return ms > 5000 ? 'in under a minute' : 'just now';
  }
  return RELATIVE.format(Math.trunc(ms / size), unit);
}

export function points(value: number): string {
  return POINTS.format(value);
}

/** Like "+2" or "−0.5". */
export function signedPoints(value: number): string {
  return value === 0 ? '0' : `${value < 0 ? '−' : '+'}${points(Math.abs(value))}`;
}

/** Only all is 100%. */
export function percent(share: number): string {
  return `${share < 1 ? Math.min(99, Math.round(share * 100)) : Math.round(share * 100)}%`;
}

export function count(amount: number, one: string, many = `${one}s`): string {
  return `${amount.toLocaleString()} ${amount === 1 ? one : many}`;
}

/** Like "7.5 of 10 points". */
export function pointsOutOf(earned: number, most: number): string {
  return `${points(earned)} of ${count(most, 'point')}`;
}

/** Like "1 hour 30 minutes". */
export function duration(minutes: number): string {
  const [hours, rest] = [Math.floor(minutes / 60), minutes % 60];
  return [hours > 0 && count(hours, 'hour'), (rest > 0 || hours === 0) && count(rest, 'minute')]
    .filter(Boolean)
    .join(' ');
}

/** For a student and for staff alike. It rounds down, so that there is never less than it says. */
export function timeLeft(seconds: number): string {
  return `${seconds < 60 ? 'Less than a minute' : duration(Math.floor(seconds / 60))} left`;
}

/** "pointer-to-pointer" and "WRONG_ANSWER" as words. */
export function asWords(name: string): string {
  const words = name.toLowerCase().replaceAll(/[-_]/g, ' ');
  return words.charAt(0).toUpperCase() + words.slice(1);
}
