// Where an assignment's dates stand by the browser's clock. The server's is the one that counts.

export type Phase = 'upcoming' | 'open' | 'late' | 'closed';

type Dates = Record<'opensAt' | 'dueAt' | 'closesAt', string | null>;

function hasPassed(time: string | null): boolean {
  return time !== null && Date.parse(time) <= Date.now();
}

export function phaseNow({ opensAt, dueAt, closesAt }: Dates): Phase {
  if (opensAt !== null && !hasPassed(opensAt)) {
    return 'upcoming';
  }
  if (hasPassed(closesAt)) {
    return 'closed';
  }
  return hasPassed(dueAt) ? 'late' : 'open';
}
