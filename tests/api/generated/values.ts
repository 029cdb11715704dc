// Values that fit a JSON Schema, and that name things in the fixture world where they can.
import { crc32 } from 'node:zlib';
import fc from 'fast-check';
import type { z } from 'zod';
import { SOURCE } from '../../support/course.ts';
import { damaged, runs, stringsIn } from '../../support/damage.ts';
import { TWICE_PROGRAM } from '../../support/sandbox.ts';
import type { buildWorld } from '../access/world.ts';

export type World = Awaited<ReturnType<typeof buildWorld>>;
export type Schema = z.core.JSONSchema.JSONSchema;

const VPL_CASES = 'case = small\ninput = 21\noutput = 42\n';
const ROSTER = 'Name,ID,Email,Section,Role\n"Sample, Ada",007,ada@example.org,Monday,Student\n';

/** What a field of each name must hold, for a request to get past the first lookup. */
function knownValues({ fill }: World): [RegExp, fc.Arbitrary<unknown>][] {
  const oneOf = (...texts: string[]) => fc.constantFrom(...texts.map(fill));
  return [
    [/^(user|member)(Ids?)?$/i, oneOf('$student')],
    [/^course(Id)?$/i, oneOf('$course', '$course', '$course', '$unusedCourse')],
    [/^assignment(Id)?$/i, oneOf('$assignment', '$assignment', '$unusedAssignment', '$exam')],
    [/^markerIds$/, oneOf('$assistant')],
    [/^sectionId$/, oneOf('$section')],
    [
      /^(exercise|slug)$/,
      fc.oneof({ arbitrary: oneOf('twice'), weight: 8 }, oneOf('twice-program', 'fresh')),
    ],
    [/^misconception$/, oneOf('leak')],
    [/^submissionId$/, oneOf('$submission')],
    [/^ifRevision$/, oneOf('none', '$wording')],
    [/^source$/, oneOf(SOURCE, SOURCE, SOURCE, VPL_CASES)],
    [/^header$/, oneOf(SOURCE)],
    [/^files$/, fc.constantFrom(TWICE_PROGRAM, { 'twice.c': SOURCE })],
    [/^csv$/, fc.oneof(oneOf(ROSTER), damaged(ROSTER))],
    [/^timeZone$/, oneOf('UTC', 'Pacific/Kiritimati', 'asia/calcutta', 'Etc/GMT+12', '+05:30')],
    [/^email$/, oneOf('ada@example.org')],
    [/^(dryRun|dropMissing)$/, fc.boolean()],
    [/^(number|step|line)$/, fc.nat(1)],
    [/^(cursor|after)$/, oneOf('$student', '$submission', '1', '999999999', 'twice')],
    [/^secret$/, oneOf('$signInSecret')],
    [/^wait$/, fc.constant(0)],
    [/url$/i, oneOf('$receiver/')],
    [/^frameOrigins$/, oneOf('$receiver')],
  ];
}

const time = fc.oneof(
  fc.date({ min: new Date('2020-01-01'), max: new Date('2200-01-01'), noInvalidDate: true }),
  fc.date({ min: new Date(0), max: new Date('9999-12-31T23:59:59Z'), noInvalidDate: true }),
);

function text({ format, pattern, minLength = 0, maxLength = 200 }: Schema): fc.Arbitrary<string> {
  if (format === 'date' || format === 'date-time') {
    return time.map((date) => date.toISOString().slice(0, format === 'date' ? 10 : undefined));
  }
  if (format === 'uuid') {
    return fc.uuid();
  }
  return pattern
    ? fc.stringMatching(new RegExp(pattern))
    : fc.oneof(
        fc.string({ minLength, maxLength }),
        fc.string({ minLength, maxLength, unit: 'grapheme' }),
        fc.constant('語'.repeat(maxLength)),
      );
}

/** Most optional fields are left out, or hardly any request would have them all in agreement. */
function objectOf(
  { properties = {}, required = [] }: Schema,
  valueOf: (schema: Schema, field: string) => fc.Arbitrary<unknown>,
) {
  const entries = Object.entries<Schema>(properties).map(([key, schema]) => {
    const given = valueOf(schema, key).map((value) => [[key, value]]);
    return required.includes(key)
      ? given
      : fc.oneof(given, { arbitrary: fc.constant([]), weight: 2 });
  });
  return fc.tuple(...entries).map((chosen) => Object.fromEntries(chosen.flat()));
}

/** Returns a maker of values. A schema's `title` stands in for the name of its field. */
export function valuesIn(world: World, named: Record<string, Schema> = {}) {
  const known = knownValues(world);

  return function valueOf(schema: Schema, field = ''): fc.Arbitrary<unknown> {
    const name = schema.title ?? field;
    const { $ref, anyOf, type, minimum = 0, maximum = 1000 } = schema;
    if ($ref) {
      return valueOf(named[$ref.split('/').at(-1)], name);
    }
    if (anyOf || Array.isArray(type)) {
      const choices: Schema[] = anyOf ?? type.map((one: string) => ({ ...schema, type: one }));
      return fc.oneof(...choices.map((choice) => valueOf(choice, name)));
    }
    if (schema.enum || type === 'null') {
      return fc.constantFrom(...(schema.enum ?? [null]));
    }
    if (type === 'array') {
      return fc.array(valueOf(schema.items, name), { minLength: schema.minItems, maxLength: 2 });
    }
    if (/^(points|first)$/.test(name)) {
      // Most that the schema allows are more than an exercise is worth, or than a query may cost.
      return fc.oneof(fc.integer({ min: 1, max: 10 }), valueOf({ ...schema, title: 'any' }));
    }
    const id = world.fill(`$${name}`);
    const [, fitting] = known.find(([pattern]) => pattern.test(name)) ?? [];
    if (fitting || (schema.format === 'uuid' && !id.startsWith('$'))) {
      return fitting ?? fc.constant(id);
    }
    switch (type) {
      case 'object':
        return objectOf(schema, valueOf);
      case 'string':
        return text(schema);
      case 'integer':
        return fc.oneof(fc.integer({ min: minimum, max: maximum }), fc.constant(maximum));
      case 'number':
        return fc.oneof(
          {
            arbitrary: valueOf({ ...schema, type: 'integer', minimum: Math.ceil(minimum) }),
            weight: 3,
          },
          fc.double({ min: minimum, max: maximum, noNaN: true }),
        );
      case 'boolean':
        return fc.boolean();
      default:
        throw new Error(`No value can be made for ${name}: ${JSON.stringify(schema)}`);
    }
  };
}

/** No generated address may lead anywhere but to the test's own receiver. */
function staysAtHome(value: unknown, world: World): boolean {
  return stringsIn(value).every((one) =>
    [undefined, '', new URL(world.fill('$receiver')).host].includes(URL.parse(one)?.host),
  );
}

/** With no worker, a wait that is allowed would last its whole length. */
export function shortWait(wait: unknown): unknown {
  return wait === undefined || wait === null || Number(wait) > 0.001 ? 0 : wait;
}

/** A student is refused most things before their input is looked at, so gets the fewest turns. */
const actor = fc.constantFrom('admin', 'admin', 'admin', 'instructor', 'instructor', 'student');

/** Enough that no seed leaves an operation without a success by bad luck. */
const MOST_FURTHER_TRIES = 300;

interface Inputs<Input> {
  valid: fc.Arbitrary<Input>;
  broken: (valid: Input) => fc.Arbitrary<Input>;
}

/**
 * Inputs for one operation, each with who is to send it. Every second one is broken. Further valid
 * ones follow until it has succeeded, since a refusal leaves most of its code untried.
 */
export function* casesFor<Input>(
  world: World,
  name: string,
  input: Inputs<Input>,
  share: number,
  succeeded: Set<string>,
): Generator<{ input: Input; token: string; isFurther?: true }> {
  const one = (inputs: fc.Arbitrary<Input>) =>
    fc.noBias(
      fc.record({
        input: inputs.filter((value) => staysAtHome(value, world)),
        token: actor.map((who) => world.tokens[who]),
      }),
    );
  const pair = fc.tuple(one(input.valid), one(input.valid.chain(input.broken)));
  // With one seed, operations of the same shape would all get the same few cases.
  const seed = (fc.readConfigureGlobal().seed ?? 0) ^ crc32(name);
  yield* fc.sample(pair, { ...runs(share / 2), seed }).flat();
  for (let tries = 0; tries < MOST_FURTHER_TRIES && !succeeded.has(name); tries++) {
    const [further] = fc.sample(one(input.valid), { numRuns: 1, seed: crc32(`${seed} ${tries}`) });
    yield { ...further, isFurther: true };
  }
}
