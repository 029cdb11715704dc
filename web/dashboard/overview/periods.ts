// Stretches of days, as the course's own calendar has them. A week begins on Monday.

export const PERIODS = {
  today: 'Today',
  'this-week': 'This week',
  'last-week': 'Last week',
  '30-days': 'The last 30 days',
  all: 'The whole course',
} as const;

export type Period = keyof typeof PERIODS;

export function isPeriod(name: string | undefined): name is Period {
  return name !== undefined && Object.hasOwn(PERIODS, name);
}

export function daysOf(
  period: Period,
  timeZone: string,
  now = new Date(),
): { since?: string; until?: string } {
  const part = (name: 'year' | 'month' | 'day'): number =>
    Number(now.toLocaleDateString('en', { timeZone, [name]: 'numeric' }));
  // Counted in UTC, where no day is shorter than another.
  const today = new Date(Date.UTC(part('year'), part('month') - 1, part('day')));
  const daysAgo = (days: number): string =>
    new Date(today.getTime() - days * 86_400_000).toISOString().slice(0, 10);
  const sinceMonday = (today.getUTCDay() + 6) % 7;
  return {
    today: { since: daysAgo(0) },
    'this-week': { since: daysAgo(sinceMonday) },
    'last-week': { since: daysAgo(sinceMonday + 7), until: daysAgo(sinceMonday + 1) },
    '30-days': { since: daysAgo(29) },
    all: {},
  }[period];
}
