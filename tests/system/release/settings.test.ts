import { isDeepStrictEqual } from 'node:util';
import { describe, expect, test } from 'vitest';
import { readSettings } from '../../../api/settings.ts';
import { RELEASES } from './releases.ts';

interface Variable {
  name: string;
  /** Null for none. Left out where it depends on the machine. */
  default?: unknown;
  /** Each text, and what it means. The first is not the default. */
  accepts: [[string, unknown], ...[string, unknown][]];
}

function leavesOf(value: unknown, path = ''): [string, unknown][] {
  return value && typeof value === 'object' && !Array.isArray(value)
    ? Object.entries(value).flatMap(([name, inner]) => leavesOf(inner, `${path}.${name}`))
    : [[path, value]];
}

describe.each(RELEASES)('of the settings of $name', (release) => {
  const variables: Variable[] = release.json('settings.json');

  test.each(variables)('$name keeps its default and its meanings', ({ name, accepts, ...rest }) => {
    const read = (text?: string) => new Map(leavesOf(readSettings({ [name]: text })));
    const unset = read();
    // The shape of Settings is no promise, so a variable's place in it is found by what it changes.
    const [place = 'nowhere'] =
      [...read(accepts[0][0])].find(
        ([path, value]) => !isDeepStrictEqual(value, unset.get(path)),
      ) ?? [];

    expect(accepts.map(([text]) => [text, read(text).get(place)])).toEqual(accepts);
    expect({ default: unset.get(place) ?? null }).toMatchObject(rest);
    expect(read('')).toEqual(unset);
  });
});
