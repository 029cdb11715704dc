export type Reason =
  | 'unauthenticated'
  | 'forbidden'
  | 'not-found'
  | 'conflict'
  | 'invalid'
  | 'unusable'
  | 'too-large'
  | 'too-many';

/** A request that is turned down, in words for whoever sent it. */
export class Refusal extends Error {
  readonly reason: Reason;
  /** The input that is at fault, if one is. */
  readonly field: string | undefined;

  constructor(reason: Reason, message: string, field?: string) {
    super(message);
    this.reason = reason;
    this.field = field;
  }
}
