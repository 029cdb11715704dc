import { isUnsaved, type Keeper } from './keeper.ts';

/** Saves now, and gives whether the server then has the draft. */
export function settle({ store, save }: Keeper): Promise<boolean> {
  const { failure: earlier } = store.get();
  return new Promise((resolve) => {
    function look(): void {
      const state = store.get();
      const hasFailed = state.failure !== undefined && state.failure !== earlier;
      if (isUnsaved(state) && !state.rival && !hasFailed) {
        save();
      } else {
        unsubscribe();
        resolve(!isUnsaved(state));
      }
    }
    const unsubscribe = store.subscribe(look);
    look();
  });
}
