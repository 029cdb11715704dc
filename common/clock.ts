// Between moments, which are ISO times, and what the clocks of a time zone show.
import { Temporal } from 'temporal-polyfill';

/** Ten years, either way. */
export const LONGEST_SHIFT_DAYS = 3660;

/** Postgres may list each zone a second time, under posix/. */
function nameOf(zone: string): string {
  return zone.replace(/^posix\//, '');
}

function clockAt(time: string, zone: string): Temporal.PlainDateTime {
  return Temporal.Instant.from(time).toZonedDateTimeISO(nameOf(zone)).toPlainDateTime();
}

function timeOf({ epochMilliseconds }: Temporal.ZonedDateTime): string {
  return new Date(epochMilliseconds).toISOString();
}

/** Like 2027-02-01T23:59, as a form's field holds it. */
export function onTheClock(time: string, zone: string): string {
  return clockAt(time, zone).toString({ smallestUnit: 'minute' });
}

/**
 * When the zone's clocks show this, earliest first: never if they skip it going forward, and twice
 * if they repeat it going back. Undefined if it is no date and time, or that is no zone.
 */
export function momentsAt(shown: string, zone: string): string[] | undefined {
  try {
    const clock = Temporal.PlainDateTime.from(shown);
    const moments = (['earlier', 'later'] as const)
      .map((disambiguation) => clock.toZonedDateTime(nameOf(zone), { disambiguation }))
      .filter((moment) => moment.toPlainDateTime().equals(clock));
    return [...new Set(moments.map(timeOf))];
  } catch (error) {
    if (error instanceof RangeError) {
      return undefined;
    }
    throw error;
  }
}

export function skippedIn(zone: string): string {
  return `There is no such time in ${zone}: the clocks go forward over it. Choose another.`;
}

export interface Shift {
  days: number;
  fromZone: string;
  toZone: string;
}

/**
 * The same time on the clock, so many days on. One that is skipped on that day moves forward with
 * the clocks, and one that happens twice is the first.
 */
export function shifted(time: string, { days, fromZone, toZone }: Shift): string {
  return days === 0 && fromZone === toZone
    ? time
    : timeOf(clockAt(time, fromZone).add({ days }).toZonedDateTime(nameOf(toZone)));
}
