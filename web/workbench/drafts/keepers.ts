// The drafts that this page has opened, and the moments at which they must all act.
import { draftName } from '../../../common/drafts.ts';
import { sessionStore } from '../../api/session.ts';
import { isPartOf } from './browser-copy.ts';
import { createKeeper, type Keeper } from './keeper.ts';
import type { DraftPlace } from './server-copy.ts';

const keepers = new Map<string, Keeper>();

/** It is the person's and not their session's, so it is there again after the next sign-in. */
export function keeperOf(userId: string, place: DraftPlace): Keeper {
  const name = `${userId}:${draftName(place.slug, place.assignmentId)}`;
  const address = { ...place, token: sessionStore.get()?.token };
  const keeper = keepers.get(name) ?? createKeeper(name, address);
  keeper.address = address;
  keepers.set(name, keeper);
  return keeper;
}

// Otherwise a tab that was left open would overwrite newer work with its next keystroke.
addEventListener('storage', ({ key }) =>
  keepers.forEach((keeper, name) => isPartOf(name, key) && keeper.followOtherTabs()),
);
addEventListener('pageshow', () => keepers.forEach((keeper) => keeper.followOtherTabs()));
addEventListener('online', () => keepers.forEach((keeper) => keeper.save()));
// Captured, so that leaving the editor counts too: the next click may be Sign out.
addEventListener('blur', () => keepers.forEach((keeper) => keeper.save()), { capture: true });
addEventListener('pagehide', () => keepers.forEach((keeper) => keeper.part('closed')));
// A phone can end a hidden page without another word.
document.addEventListener('visibilitychange', () =>
  keepers.forEach((keeper) => document.hidden && keeper.part('hidden')),
);
addEventListener('beforeunload', (event) => {
  if ([...keepers.values()].some((keeper) => keeper.wouldBeLost())) {
    event.preventDefault();
  }
});
