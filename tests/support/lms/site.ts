import { generateKeyPairSync, randomBytes } from 'node:crypto';
import type { Column, Course, Kind, SigningKey, Site, Tool } from './model.ts';
import { paths } from './vocabulary.ts';

export function newSite(kind: Kind, url: string, issuer: string): Site {
  return {
    kind,
    url,
    issuer,
    clockSkewSeconds: 0,
    counters: new Map(),
    key: newKey(),
    oldKeys: [],
    tools: [],
    toolKeys: new Map(),
    courses: [],
    registrationTokens: new Set(),
    hints: new Map(),
    pickers: new Map(),
    usedAssertions: new Set(),
    accessTokens: new Map(),
    pages: new Map(),
    closeMessages: 0,
    deepLinkReplies: [],
    scores: [],
  };
}

export function newKey(): SigningKey {
  return { kid: opaqueId(10), ...generateKeyPairSync('rsa', { modulusLength: 2048 }) };
}

export function opaqueId(bytes = 20) {
  return randomBytes(bytes).toString('hex');
}

/** Every site counts from the same number, so ids collide between sites as real ones do. */
export function nextNumber(site: Site, table: string) {
  const number = (site.counters.get(table) ?? 1) + 1;
  site.counters.set(table, number);
  return number;
}

export function now(site: Site) {
  return Date.now() + site.clockSkewSeconds * 1000;
}

export function seconds(milliseconds: number) {
  return Math.floor(milliseconds / 1000);
}

export function urlOf(
  site: Site,
  name: keyof typeof paths.moodle,
  { course, tool, column }: { course?: Course; tool?: Tool; column?: Column } = {},
) {
  const path = paths[site.kind][name]
    .replace(':course', String(course?.id))
    .replace(':column', String(column?.id))
    .replace(':deployment', String(tool?.deploymentId));
  const typed = site.kind === 'moodle' && name.startsWith('lineItem');
  return site.url + path + (typed ? `?type_id=${tool?.deploymentId}` : '');
}
