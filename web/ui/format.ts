// Numbers, times and names as the pages write them. Times are in the browser's zone.

const RELATIVE = new Intl.RelativeTimeFormat('en', { numeric: 'always' });
const POINTS = new Intl.NumberFormat(undefined, { maximumFractionDigits: 2 });
const UNITS = [
  ['day', 2 * 86_400_000, 86_400_000],
  ['hour', 2 * 3_600_000, 3_600_000],
  ['minute', 60_000, 60_000],
] as const;

/** Like "Mon, Feb 1, 11:59 PM", with the year unless it is this one. */
export function dateTime(time: string): string {
  const date = new Date(time);
  return date.toLocaleString(undefined, {
    weekday: 'short',
    day: 'numeric',
    month: 'short',
    year: date.getFullYear() === new Date().getFullYear() ? undefined : 'numeric',
    hour: 'numeric',
    minute: '2-digit',
  });
}

/** The API writes the times in its messages in UTC. */
export function withLocalTimes(message: string): string {
  return message.replaceAll(/\d{4}-\d\d-\d\dT[\d:.]+Z/g, dateTime);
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

/** Only all is 100%. */
export function percent(share: number): string {
  return `${share < 1 ? Math.min(99, Math.round(share * 100)) : Math.round(share * 100)}%`;
}

export function count(amount: number, one: string, many = `${one}s`): string {
  return `${amount.toLocaleString()} ${amount === 1 ? one : many}`;
}

/** "pointer-to-pointer" and "WRONG_ANSWER" as words. */
export function asWords(name: string): string {
  const words = name.toLowerCase().replaceAll(/[-_]/g, ' ');
  return words.charAt(0).toUpperCase() + words.slice(1);
}
