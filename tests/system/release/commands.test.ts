import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { pointerlab } from '../../support/command.ts';
import { commandTree, type Command, type Value } from './command-tree.ts';
import { RELEASES } from './releases.ts';

/** Of these fields the value counts too. The others hold wording, or depend on the toolchain. */
const SETTLED = /\.(slug|verdict|score|outcome)$/;

function stillTakes(old: Value | null, now: Value | null | undefined): boolean {
  if (!old || !now) {
    return old === now;
  }
  return (
    (now.optional || !old.optional) &&
    (now.variadic || !old.variadic) &&
    (old.default === undefined || old.default === now.default) &&
    (!now.choices || (old.choices?.every((choice) => now.choices?.includes(choice)) ?? false))
  );
}

function breaksOf(old: Command, now: Command): string[] {
  const changed = [
    ...old.arguments.flatMap((value, index) =>
      stillTakes(value, now.arguments[index]) ? [] : `argument ${index + 1}`,
    ),
    ...Object.entries(old.flags).flatMap(([flag, value]) =>
      stillTakes(value, now.flags[flag]) ? [] : flag,
    ),
  ];
  const added = now.arguments.slice(old.arguments.length);
  const required = [
    ...added.filter(({ optional }) => !optional).map(() => 'a further argument'),
    ...now.requiredFlags.filter((flag) => !old.requiredFlags.includes(flag)),
  ];
  return [
    ...changed.map((what) => `${what} is gone, takes less, or has another default`),
    ...required.map((what) => `${what} is now required`),
  ];
}

/** Such as ".cases[].name is a string". */
function fieldsOf(value: unknown, path = ''): string[] {
  if (Array.isArray(value)) {
    return [path, ...value.flatMap((item) => fieldsOf(item, `${path}[]`))];
  }
  if (typeof value === 'object') {
    const inner = Object.entries(value ?? {});
    return [path, ...inner.flatMap(([name, field]) => fieldsOf(field, `${path}.${name}`))];
  }
  return [path, `${path} is ${SETTLED.test(path) ? JSON.stringify(value) : `a ${typeof value}`}`];
}

describe.each(RELEASES)('a user of $name', (release) => {
  test('finds every command, argument and flag', async () => {
    const today = await commandTree();
    const breaks = Object.entries<Command>(release.json('commands.json')).flatMap(([name, old]) =>
      (today[name] ? breaksOf(old, today[name]) : ['it is gone']).map((text) => `${name}: ${text}`),
    );
    expect(breaks).toEqual([]);
  });

  const outputs: { command: string; status: number; json: unknown }[] =
    release.json('outputs.json');
  test.each(outputs)(
    'finds every field that $command printed',
    async ({ command, status, json }) => {
      const today = await pointerlab(command.split(' '), { cwd: release.folder });
      expect(today.status, today.stderr).toBe(status);
      const fields = new Set(fieldsOf(JSON.parse(today.stdout)));
      expect([...new Set(fieldsOf(json))].filter((field) => !fields.has(field))).toEqual([]);
    },
  );

  test('has exercise folders that still verify', async () => {
    const slugs = readdirSync(join(release.folder, 'exercises'));
    const folders = slugs.map((slug) => `exercises/${slug}`);
    const verified = await pointerlab(['exercises', 'verify', ...folders], { cwd: release.folder });
    expect(verified).toMatchObject({
      status: 0,
      stdout: slugs.map((slug) => `✓ ${slug}\n`).join(''),
    });
  });
});
