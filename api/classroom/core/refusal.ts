export type Reason =
  | 'unauthenticated'
  | 'forbidden'
  | 'not-found'
  | 'conflict'
  | 'invalid'
  | 'unusable'
  | 'too-large'
  | 'too-many';

export interface Fault {
  field: string;
  /** In an uploaded table, as a spreadsheet numbers it. */
  row?: number | undefined;
  message: string;
}

/** A request that is turned down, in words for whoever sent it. */
export class Refusal extends Error {
  readonly reason: Reason;
  /** The inputs that are at fault, if any are. */
  readonly faults: Fault[];

  constructor(reason: Reason, message: string, faults: string | Fault[] = []) {
    super(message);
    this.reason = reason;
    this.faults = typeof faults === 'string' ? [{ field: faults, message }] : faults;
  }

  static noSuch(noun: string, field = 'id'): Refusal {
    return new Refusal('not-found', `There is no ${noun} with this id.`, field);
  }
}
