// A fault in the tutor must cost a student no more than a diagnosis, and must not pass unseen.
import { channel } from 'node:diagnostics_channel';

export class TutorFailure extends Error {
  override name = 'TutorFailure';
  /** A rule's name, the id of a kind of compiler message, or "tutor" for all that is around them. */
  readonly rule: string;

  constructor(rule: string, cause: unknown) {
    super(`${rule} threw ${String(cause)}`, { cause });
    this.rule = rule;
  }
}

const failures = channel('pointerlab:tutor-failure');

/** With nobody listening, as on the command line, it is a warning on stderr. */
export function reportFailure(rule: string, cause: unknown): void {
  const failure = new TutorFailure(rule, cause);
  if (failures.hasSubscribers) {
    failures.publish(failure);
  } else {
    process.emitWarning(failure);
  }
}

/** A rule that throws has found nothing. */
export function tryRule<Result>(rule: string, apply: () => Result): Result | undefined {
  try {
    return apply();
  } catch (error) {
    reportFailure(rule, error);
    return undefined;
  }
}

/** Returns a function that stops listening. */
export function onTutorFailure(listen: (failure: TutorFailure) => void): () => void {
  const receive = (message: unknown): void => {
    if (message instanceof TutorFailure) {
      listen(message);
    }
  };
  failures.subscribe(receive);
  return () => failures.unsubscribe(receive);
}
