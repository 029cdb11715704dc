// Routes live after the #, query and all. The page of an LMS launch is the answer to a POST, so
// its own address cannot be asked for again.
import { useEffect, useSyncExternalStore } from 'react';
import { useSearchParams, type BaseLocationHook } from 'wouter';

function subscribe(listener: () => void): () => void {
  addEventListener('hashchange', listener);
  return () => removeEventListener('hashchange', listener);
}

function useHashPart(index: 0 | 1): string {
  return useSyncExternalStore(subscribe, () => location.hash.slice(1).split('?')[index] ?? '');
}

export function navigate(
  to: string,
  { replace, state = null }: { replace?: boolean; state?: unknown } = {},
): void {
  history[replace ? 'replaceState' : 'pushState'](state, '', `#${to.replace(/\?$/, '')}`);
  dispatchEvent(new HashChangeEvent('hashchange'));
}

const usePath: BaseLocationHook = () => [useHashPart(0) || '/', navigate];

export const HASH_ROUTING = {
  hook: usePath,
  searchHook: () => useHashPart(1),
  hrefs: (path: string) => `#${path}`,
};

/** A path with a query, less the values that are not set. */
export function withQuery(path: string, query: Record<string, string | null | undefined>): string {
  const given = Object.entries(query).flatMap(([name, value]) => (value ? [[name, value]] : []));
  return given.length > 0 ? `${path}?${new URLSearchParams(given).toString()}` : path;
}

/** A filter or a choice that is kept in the address, so that Back and a reload return to it. */
export function useQueryValue(name: string): [string | undefined, (value?: string) => void] {
  const [query] = useSearchParams();
  function set(value?: string): void {
    const [path = '', current] = location.hash.slice(1).split('?');
    const others = Object.fromEntries(new URLSearchParams(current));
    navigate(withQuery(path, { ...others, [name]: value }), { replace: true });
  }
  return [query.get(name) ?? undefined, set];
}

export function useTitle(title: string | undefined): void {
  useEffect(() => {
    document.title = title ? `${title} · Pointerlab` : 'Pointerlab';
  }, [title]);
}
