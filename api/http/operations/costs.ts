// What a field adds to the cost of a GraphQL request.

/** In units of one plain field of one row. */
export interface Cost {
  /** Of the field itself. */
  own?: number;
  /** How long its list is taken to be. A connection's is its `first`. */
  items?: number;
}

export const COSTS = {
  /** No more than a plain field, since a loader answers for every row at once. */
  batched: {},
  list: { own: 50 },
  /** A source or a report, which can be large. */
  document: { own: 25 },
  insight: { own: 1500 },
  mutation: { own: 2000 },
  /** One item for each exercise in a course. */
  columns: { items: 40 },
} satisfies Record<string, Cost>;
