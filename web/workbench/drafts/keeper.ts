// Keeps one draft in step between the editor, the browser's storage and the server. Either of the last
// two may be missing. It outlives the view that opened it, so a save is never dropped by moving on.
import { newestThatFit, type SetAside } from '../../../common/drafts.ts';
import { sameFiles, type FileSet } from '../../../common/files.ts';
import { ApiError } from '../../api/client.ts';
import { newKey } from '../../api/idempotency.ts';
import { createStore, type Store } from '../../storage/store.ts';
import { readCopy, writeCopy, type BrowserCopy } from './browser-copy.ts';
import { fetchCopy, outlivesPage, sendCopy, type Address, type ServerCopy } from './server-copy.ts';

/** From the first change that is not saved, so that it also saves while the typing goes on. */
const SAVE_AFTER_MS = 3000;
const LONGEST_WAIT_MS = 60_000;

export interface DraftState extends BrowserCopy {
  /** Whether there is anything to show: the browser had it, or the server has been asked. */
  isOpen: boolean;
  isInBrowser: boolean;
  /** What the server has set aside. */
  setAside: SetAside[];
  /** What was saved elsewhere meanwhile. Nothing is saved over it until the student chooses. */
  rival: ServerCopy | undefined;
  /** Code from elsewhere that has taken the place of code which was saved. */
  arrived: FileSet | undefined;
  failure: ApiError | undefined;
}

export interface Keeper {
  store: Store<DraftState>;
  address: Address;
  write(this: void, files: FileSet, displaced?: Omit<SetAside, 'at'>): void;
  choose(this: void, side: 'here' | 'elsewhere'): void;
  save(this: void): void;
  /** Looks for what the server has, and then saves what it lacks. */
  refresh(): Promise<void>;
  followOtherTabs(): void;
  /** The page may be gone before any reply comes. */
  part(how: 'hidden' | 'closed'): void;
  wouldBeLost(): boolean;
}

function hasNewCode({ code, synced }: DraftState): boolean {
  return code !== undefined && code.savedAt > (synced?.savedAt ?? -1);
}

export function isUnsaved(state: DraftState): boolean {
  return hasNewCode(state) || (state.code !== undefined && (state.unsent ?? []).length > 0);
}

function taken({ files, revision, savedAt: time }: ServerCopy): Partial<BrowserCopy> {
  const savedAt = Date.parse(time);
  return { code: { text: files, savedAt }, synced: { revision, savedAt } };
}

function asApiError(error: unknown): ApiError {
  return error instanceof ApiError ? error : new ApiError(0, 'The answer could not be read.');
}

export function createKeeper(name: string, address: Address): Keeper {
  const found = readCopy(name);
  const store = createStore<DraftState>({
    ...found,
    isOpen: found.code !== undefined,
    isInBrowser: true,
    setAside: [],
    rival: undefined,
    arrived: undefined,
    failure: undefined,
  });
  const writer = { id: newKey(), sequence: 0 };
  /** The save that has yet to be answered. */
  let sending: { code: DraftState['code']; isParting: boolean } | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let waitMs = SAVE_AFTER_MS;

  const note = (news: Partial<DraftState>): void => store.set({ ...store.get(), ...news });

  function keep(parts: Partial<BrowserCopy>, news: Partial<DraftState> = {}): void {
    const { unsent, code, synced, isInBrowser } = store.get();
    const owed = isInBrowser ? parts : { unsent, code, synced, ...parts };
    note({ ...parts, ...news, isInBrowser: writeCopy(name, owed) });
  }

  function cancel(): void {
    clearTimeout(timer);
    timer = undefined;
  }

  function later(step: () => unknown): void {
    timer ??= setTimeout(() => {
      timer = undefined;
      step();
    }, waitMs);
  }

  function fail(error: unknown, retry: () => unknown): void {
    const failure = asApiError(error);
    note({ failure, isOpen: true });
    if (!failure.isFinal && !failure.endedSession) {
      waitMs = Math.min(waitMs * 1.5, LONGEST_WAIT_MS);
      cancel();
      later(retry);
    }
  }

  function withAside(displaced: Omit<SetAside, 'at'> | undefined): Partial<BrowserCopy> {
    const added = displaced && { ...displaced, at: new Date().toISOString() };
    return added ? { unsent: newestThatFit([added, ...(store.get().unsent ?? [])]) } : {};
  }

  function stamped(text: FileSet): BrowserCopy['code'] {
    const { code, synced } = store.get();
    // Always later, even if the clock has been put back or is not the server's.
    const savedAt = Math.max(Date.now(), (code?.savedAt ?? 0) + 1, (synced?.savedAt ?? 0) + 1);
    return { text, savedAt };
  }

  function bodyOf({ code, synced, unsent = [] }: DraftState): object {
    return {
      files: code?.text,
      ifRevision: synced?.revision ?? 'none',
      setAside: unsent.map(({ files, reason }) => ({ files, reason })),
      writer: { ...writer },
    };
  }

  async function send({ isParting } = { isParting: false }): Promise<void> {
    cancel();
    const sequence = (writer.sequence += 1);
    const state = store.get();
    const { code, unsent: sent = [] } = state;
    const body = { ...bodyOf(state), setAsideOnConflict: isParting };
    sending = { code, isParting };
    const outcome = await sendCopy(keeper.address, body, isParting).catch(asApiError);
    if (sequence !== writer.sequence) {
      return;
    }
    sending = undefined;
    if (outcome instanceof ApiError) {
      return outcome.isConflict ? compare({ wasRefused: true }) : fail(outcome, save);
    }
    waitMs = SAVE_AFTER_MS;
    const { unsent = [], setAside } = store.get();
    const left = unsent.filter((one) => !sent.some(({ files }) => sameFiles(files, one.files)));
    keep(
      {
        synced: { revision: outcome, savedAt: code?.savedAt ?? 0 },
        ...(sent.length > 0 && { unsent: left.length > 0 ? left : undefined }),
      },
      { failure: undefined, rival: undefined, setAside: newestThatFit([...sent, ...setAside]) },
    );
    later(save);
  }

  function save(): void {
    const state = store.get();
    if (isUnsaved(state) && !state.rival && !sending) {
      void send();
    }
  }

  function reconcile(theirs: ServerCopy | undefined, wasRefused: boolean): void {
    const state = store.get();
    const { code, synced, rival } = state;
    const failure = isUnsaved(state) && !wasRefused ? state.failure : undefined;
    const news = { isOpen: true, setAside: theirs?.setAside ?? [], rival: undefined, failure };
    if (!theirs) {
      return synced ? keep({ synced: undefined }, news) : note(news);
    }
    if (code && sameFiles(code.text, theirs.files)) {
      return keep({ synced: { revision: theirs.revision, savedAt: code.savedAt } }, news);
    }
    if (!hasNewCode(state)) {
      return keep(taken(theirs), { ...news, arrived: state.isOpen ? theirs.files : undefined });
    }
    // Only a refusal shows that it is another's. It may be our own, whose reply was lost.
    const isRival = (wasRefused || rival) && theirs.revision !== synced?.revision;
    note({ ...news, rival: isRival ? theirs : undefined });
  }

  async function compare({ wasRefused }: { wasRefused: boolean }): Promise<void> {
    const { sequence } = writer;
    const { synced } = store.get();
    try {
      const theirs = await fetchCopy(keeper.address);
      // If this tab or another has saved meanwhile, the answer may be older than that.
      const isOvertaken =
        sequence !== writer.sequence || synced?.revision !== store.get().synced?.revision;
      if (sending || isOvertaken) {
        note({ isOpen: true });
      } else {
        reconcile(theirs, wasRefused);
      }
      later(save);
    } catch (error) {
      fail(error, () => keeper.refresh());
    }
  }

  const keeper: Keeper = {
    store,
    address,
    save,
    write(files, displaced) {
      keep({ ...withAside(displaced), code: stamped(files) });
      later(save);
    },
    choose(side) {
      const { rival, code } = store.get();
      if (!rival || !code) {
        return;
      }
      const parts =
        side === 'here'
          ? {
              ...withAside({ files: rival.files, reason: 'Saved elsewhere, and not chosen' }),
              code: stamped(code.text),
              synced: { revision: rival.revision, savedAt: 0 },
            }
          : {
              ...withAside({ files: code.text, reason: 'Replaced by what you saved elsewhere' }),
              ...taken(rival),
            };
      keep(parts, { rival: undefined });
      save();
    },
    async refresh() {
      await compare({ wasRefused: false });
      save();
    },
    followOtherTabs() {
      const { isInBrowser, rival, synced } = store.get();
      const copy = readCopy(name);
      if (isInBrowser && copy.code) {
        const isSettled = copy.synced?.revision !== synced?.revision;
        note({ ...copy, isOpen: true, rival: isSettled ? undefined : rival });
      }
    },
    part(how) {
      const state = store.get();
      // If the browser has the code, a choice that is waiting can be made next time.
      const isWaiting = state.rival !== undefined && (state.isInBrowser || how === 'hidden');
      const isOnItsWay = sending?.isParting && sending.code === state.code;
      if (isUnsaved(state) && !isWaiting && !isOnItsWay) {
        void send({ isParting: true });
      }
    },
    wouldBeLost() {
      const state = store.get();
      const canSend = !state.failure && navigator.onLine && outlivesPage(bodyOf(state));
      return isUnsaved(state) && !state.isInBrowser && !canSend;
    },
  };
  return keeper;
}
