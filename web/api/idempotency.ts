// A mutation is sent under one key until it has an answer, so that neither a double click nor a
// second try creates two. The server tells requests apart by their values too, so one key serves
// every use of a mutation meanwhile.
import { z } from 'zod/mini';
import { keepInTab, keptInTab } from '../storage/tab.ts';

export function newKey(): string {
  return crypto.getRandomValues(new Uint32Array(4)).join('-');
}

export function keyFor(mutation: string): string {
  const key = keptInTab(`key:${mutation}`, z.string()) ?? newKey();
  keepInTab(`key:${mutation}`, key);
  return key;
}

export function retireKey(mutation: string): void {
  keepInTab(`key:${mutation}`, undefined);
}
