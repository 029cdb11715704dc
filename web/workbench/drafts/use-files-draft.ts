// The code in the editor. Whatever takes its place goes through `replace`, which sets it aside.
import { useEffect, useState } from 'react';
import { isCFile } from '../../../common/answer-paths.ts';
import { newestThatFit, type SetAside } from '../../../common/drafts.ts';
import { LONE_SOURCE, sameFiles, type FileSet } from '../../../common/files.ts';
import { useViewer } from '../../session/viewer.ts';
import { openCode } from '../../storage/carried.ts';
import { useStore } from '../../storage/store.ts';
import type { DraftState, Keeper } from './keeper.ts';
import { keeperOf } from './keepers.ts';
import type { DraftPlace } from './server-copy.ts';
import { settle } from './settle.ts';

const LONGEST_REASON = 200;

export interface Replacement {
  /** It completes "The editor now holds". */
  what: string;
  before: FileSet;
  after: FileSet;
  isSetAside: boolean;
}

export interface FilesDraft extends Pick<Keeper, 'choose' | 'save'> {
  /** It always has the files that the starter has, in the same order. */
  files: FileSet;
  /** Undefined until something is typed. */
  savedAt: number | undefined;
  state: DraftState;
  /** Newest first, without what the editor holds. */
  setAside: SetAside[];
  /** The last one, for as long as the editor holds what it brought. */
  replaced: Replacement | undefined;
  set(this: void, files: FileSet): void;
  /**
   * Files that it is not given stay. Unless it `isOwnWork`, the new code is taken to be an example or
   * an attempt, which can be had again and so is never set aside itself.
   */
  replace(this: void, files: FileSet, what: string, options?: { isOwnWork: boolean }): void;
}

/** An exercise can come to ask for other files than a draft or an attempt has. */
export function fittedTo(starter: FileSet, files: FileSet): FileSet {
  const names = Object.keys(starter);
  const [onlyCFile, another] = Object.keys(files).filter(isCFile);
  const lone = another === undefined && onlyCFile !== undefined && !(onlyCFile in starter);
  const renamed = lone ? { [names.find(isCFile) ?? LONE_SOURCE]: files[onlyCFile] } : {};
  return Object.fromEntries(
    names.map((name) => [name, files[name] ?? renamed[name] ?? starter[name] ?? '']),
  );
}

/** It looks again whenever the student comes back, as they may have worked elsewhere meanwhile. */
function useKeeper(place: DraftPlace): Keeper {
  const { id } = useViewer();
  const [keeper] = useState(() => keeperOf(id, place));
  useEffect(() => {
    const refresh = (): void => void (document.hidden || keeper.refresh());
    const left = new AbortController();
    const saveNow = (): Promise<boolean> => settle(keeper);
    openCode.add(saveNow);
    void keeper.refresh();
    addEventListener('focus', refresh, { signal: left.signal });
    addEventListener('online', refresh, { signal: left.signal });
    document.addEventListener('visibilitychange', refresh, { signal: left.signal });
    return () => {
      left.abort();
      openCode.delete(saveNow);
      keeper.save();
    };
  }, [keeper]);
  return keeper;
}

/** The place must not change. With no draft, the editor holds `initial`. */
export function useFilesDraft(place: DraftPlace, starter: FileSet, initial = starter): FilesDraft {
  const keeper = useKeeper(place);
  const state = useStore(keeper.store);
  const [starting] = useState(initial);
  const [obtainable] = useState(() => [starter, initial]);
  const [replaced, setReplaced] = useState<Replacement>();
  // Not from the last render: a file can take a while to read, and the student may type meanwhile.
  const stored = (): FileSet => keeper.store.get().code?.text ?? starting;
  const files = fittedTo(starter, state.code?.text ?? starting);
  const isOwn = (code: FileSet): boolean =>
    Object.values(code).some((text) => text.trim() !== '') &&
    !obtainable.some((one) => sameFiles(one, code));

  return {
    files,
    state,
    savedAt: state.code?.savedAt,
    setAside: newestThatFit([...(state.unsent ?? []), ...state.setAside]).filter(
      (one) => !sameFiles(one.files, files),
    ),
    replaced: replaced && sameFiles(replaced.after, files) ? replaced : undefined,
    choose: keeper.choose,
    save: keeper.save,
    set(typed) {
      const before = stored();
      const shown = Object.values(fittedTo(starter, before));
      const losesFile = Object.values(before).some((text) => !shown.includes(text));
      const reason = 'Written when the exercise asked for other files';
      keeper.write(typed, losesFile && isOwn(before) ? { files: before, reason } : undefined);
    },
    replace(given, what, options) {
      const whole = stored();
      const before = fittedTo(starter, whole);
      const after = fittedTo(before, given);
      if (sameFiles(before, after)) {
        return;
      }
      const isSetAside = isOwn(whole);
      // It can hold the name of an uploaded file, which can be anything.
      const reason = `Replaced by ${what}`
        .slice(0, LONGEST_REASON)
        .replaceAll(/[\p{Cc}\p{Cs}]/gu, ' ');
      keeper.write(after, isSetAside ? { files: whole, reason } : undefined);
      keeper.save();
      if (!options?.isOwnWork) {
        obtainable.push(after);
      }
      setReplaced({ what, before, after, isSetAside });
    },
  };
}
