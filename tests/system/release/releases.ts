import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** Every folder of fixtures: v1, v2 and so on. */
export const RELEASES = readdirSync(import.meta.dirname)
  .filter((name) => /^v\d+$/.test(name))
  .map((name) => {
    const folder = join(import.meta.dirname, name);
    const text = (file: string) => readFileSync(join(folder, file), 'utf8');
    return { name, folder, text, json: (file: string) => JSON.parse(text(file)) };
  });

export type Release = (typeof RELEASES)[number];
