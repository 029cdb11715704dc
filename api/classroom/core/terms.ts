// An assignment's dates and limits, as they apply to one student.

export interface Terms {
  dueAt: Date | null;
  closesAt: Date | null;
  attemptLimit: number | null;
  timeLimitMinutes?: number | null;
}

export interface Extension {
  dueAt: Date | null;
  closesAt: Date | null;
  extraAttempts: number;
  extraMinutes?: number;
  /** The end of the minutes that were given after the student's time had run out. */
  resumedUntil?: Date | null;
}

const NO_EXTENSION: Extension = { dueAt: null, closesAt: null, extraAttempts: 0 };

export function minutesAfter(time: Date, minutes: number): Date {
  return new Date(time.getTime() + minutes * 60_000);
}

/** Null is never, and no extension moves it. */
function extended(time: Date | null, ...later: (Date | null | undefined)[]): Date | null {
  return time && new Date(Math.max(time.getTime(), ...later.map((one) => one?.getTime() ?? 0)));
}

/**
 * An extension only ever gives more. A later due time keeps the assignment open until then.
 * Once a student has begun, it closes for them when their time runs out, if that comes first.
 */
export function termsOf(
  assignment: Terms,
  extension = NO_EXTENSION,
  beganAt: Date | null = null,
): Terms {
  const { attemptLimit, timeLimitMinutes } = assignment;
  const terms = {
    dueAt: extended(assignment.dueAt, extension.dueAt),
    closesAt: extended(assignment.closesAt, extension.closesAt, extension.dueAt),
    attemptLimit: attemptLimit === null ? null : attemptLimit + extension.extraAttempts,
    timeLimitMinutes,
  };
  if (!timeLimitMinutes) {
    return terms;
  }

  // The dates move too, or the close would take the extra minutes back, and the penalty their worth.
  const { extraMinutes = 0, resumedUntil } = extension;
  const dueAt = terms.dueAt && minutesAfter(terms.dueAt, extraMinutes);
  const closesAt = terms.closesAt && minutesAfter(terms.closesAt, extraMinutes);
  const minutes = timeLimitMinutes + extraMinutes;
  const runsOutAt = beganAt && minutesAfter(beganAt, minutes);
  const endsAt = runsOutAt && (!closesAt || runsOutAt < closesAt) ? runsOutAt : closesAt;
  const beganInTime = beganAt && dueAt && beganAt <= dueAt;
  return {
    ...terms,
    dueAt: beganInTime ? extended(dueAt, resumedUntil) : dueAt,
    closesAt: extended(endsAt, resumedUntil),
    timeLimitMinutes: minutes,
  };
}

/** When it closes for the last student. Null is never. */
export function lastCloseOf(assignment: {
  closesAt: Date | null;
  extendedUntil: Date | null;
}): Date | null {
  return extended(assignment.closesAt, assignment.extendedUntil);
}

export function hasOpened({ opensAt }: { opensAt: Date | null }, at: Date): boolean {
  return opensAt === null || opensAt <= at;
}

export function isClosed({ closesAt }: Pick<Terms, 'closesAt'>, at: Date): boolean {
  return closesAt !== null && at > closesAt;
}
