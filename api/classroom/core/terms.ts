// An assignment's dates and attempt limit, as they apply to one student.

export interface Terms {
  dueAt: Date | null;
  closesAt: Date | null;
  attemptLimit: number | null;
}

export interface Extension {
  dueAt: Date | null;
  closesAt: Date | null;
  extraAttempts: number;
}

/** Null is never, and no extension moves it. */
function extended(time: Date | null, ...later: (Date | null)[]): Date | null {
  return time && new Date(Math.max(time.getTime(), ...later.map((one) => one?.getTime() ?? 0)));
}

/** An extension only ever gives more. A later due time keeps the assignment open until then. */
export function termsOf({ dueAt, closesAt, attemptLimit }: Terms, extension?: Extension): Terms {
  if (!extension) {
    return { dueAt, closesAt, attemptLimit };
  }
  return {
    dueAt: extended(dueAt, extension.dueAt),
    closesAt: extended(closesAt, extension.closesAt, extension.dueAt),
    attemptLimit: attemptLimit === null ? null : attemptLimit + extension.extraAttempts,
  };
}

export function hasOpened({ opensAt }: { opensAt: Date | null }, at: Date): boolean {
  return opensAt === null || opensAt <= at;
}

export function isClosed({ closesAt }: Terms, at: Date): boolean {
  return closesAt !== null && at > closesAt;
}
