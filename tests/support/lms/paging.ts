import type { Answer, Incoming } from './http.ts';
import type { Site } from './model.ts';

export interface Paged<Item> {
  items: Item[];
  link?: string;
}

function changed(url: URL, name: string, value: number) {
  const copy = new URL(url);
  copy.searchParams.set(name, String(value));
  return copy;
}

function numberIn(url: URL, name: string) {
  return Number(url.searchParams.get(name)) || undefined;
}

function canvasPage<Item>(site: Site, url: URL, all: Item[], usualSize: number): Paged<Item> {
  const asked = numberIn(url, 'limit') ?? numberIn(url, 'per_page') ?? usualSize;
  const size = Math.min(asked, site.pageSize ?? 50, 50);
  const page = numberIn(url, 'page') ?? 1;
  const last = Math.max(1, Math.ceil(all.length / size));
  const pages = { current: page, ...(page < last ? { next: page + 1 } : {}), first: 1, last };
  return {
    items: all.slice((page - 1) * size, page * size),
    link: Object.entries(pages)
      .map(([rel, number]) => `<${changed(url, 'page', number).href}>; rel="${rel}"`)
      .join(','),
  };
}

/** Line items and results. */
export function gradebookPage<Item>(site: Site, { url }: Incoming, all: Item[]): Paged<Item> {
  if (site.kind === 'canvas') {
    return canvasPage(site, url, all, 10);
  }
  const size = numberIn(url, 'limit');
  if (!size) {
    return { items: all };
  }
  const from = numberIn(url, 'from') ?? 0;
  const starts = {
    first: 0,
    canonical: from,
    ...(from + size < all.length ? { next: from + size } : {}),
  };
  const link = Object.entries(starts)
    .map(([rel, start]) => `<${changed(url, 'from', start).href}>; rel=“${rel}”`)
    .join(', ')
    .replaceAll('&', '&amp;');
  return { items: all.slice(from, from + size), link: Buffer.from(link).toString('latin1') };
}

export function rosterPage<Item>(site: Site, { url }: Incoming, all: Item[]): Paged<Item> {
  if (site.kind === 'canvas') {
    return canvasPage(site, url, all, 50);
  }
  const size = Math.min(numberIn(url, 'limit') ?? Infinity, site.pageSize ?? Infinity);
  const from = numberIn(url, 'from') ?? 0;
  // The `role` filter is lost on the way to the next page.
  const next = `${url.origin}${url.pathname}?limit=${size}&from=${from + size}`;
  return {
    items: all.slice(from, from + size),
    link: from + size < all.length ? `<${next}>; rel="next"` : undefined,
  };
}

export function withLink(answer: Answer, link: string | undefined): Answer {
  return link ? { ...answer, headers: { ...answer.headers, link } } : answer;
}
