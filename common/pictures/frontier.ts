/** A binary heap of search states, which hands back the cheapest first. */
export interface Frontier {
  states: number[];
  costs: number[];
}

export function addState({ states, costs }: Frontier, state: number, cost: number): void {
  let index = states.length;
  while (index > 0) {
    const parent = (index - 1) >> 1;
    const parentCost = costs[parent] ?? 0;
    if (parentCost <= cost) {
      break;
    }
    states[index] = states[parent] ?? 0;
    costs[index] = parentCost;
    index = parent;
  }
  states[index] = state;
  costs[index] = cost;
}

export function takeCheapest({ states, costs }: Frontier): number | undefined {
  const cheapest = states[0];
  const state = states.pop();
  const cost = costs.pop();
  if (state === undefined || cost === undefined || states.length === 0) {
    return cheapest;
  }
  let index = 0;
  for (let child = 1; child < states.length; child = 2 * index + 1) {
    if (child + 1 < states.length && (costs[child + 1] ?? 0) < (costs[child] ?? 0)) {
      child++;
    }
    const childCost = costs[child] ?? 0;
    if (childCost >= cost) {
      break;
    }
    states[index] = states[child] ?? 0;
    costs[index] = childCost;
    index = child;
  }
  states[index] = state;
  costs[index] = cost;
  return cheapest;
}
