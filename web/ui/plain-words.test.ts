import { expect, test } from 'vitest';
import { z } from 'zod';
import { inPlainWords } from './plain-words.ts';

const ID = '019b52f4-7c3a-7d11-8a00-0123456789ab';

test.each([
  ['input.reason', z.string().max(3), 'long', 'Reason can have at most 3 characters.'],
  ['input.title', z.string().min(1), '', 'Title must not be empty.'],
  ['input.attemptLimit', z.int().min(1), 0, 'Attempt limit must be at least 1.'],
  ['input.attemptLimit', z.int(), 1.5, 'Attempt limit must be a whole number.'],
  ['input.exercises.1.points', z.number().max(9), 10, 'Points (item 2) can be at most 9.'],
  ['input.exercises', z.array(z.int()).max(1), [1, 2], 'Exercises can have at most 1 items.'],
  ['email', z.email(), 'nobody', 'Email must be an email address.'],
  ['input.slug', z.string().regex(/^a$/), 'b', 'Slug is not valid.'],
  ['input.latePercentPerDay', z.number().max(100), 101, 'Late penalty can be at most 100.'],
])("zod's complaint about %s is put plainly", (field, schema, value, expected) => {
  const message = schema.safeParse(value).error?.issues[0]?.message ?? '';
  const refused = {
    status: 400,
    message: `${field}: ${message}`,
    fieldFaults: [{ field, message }],
  };
  const labelOf = (one: string) => (one.endsWith('PerDay') ? 'Late penalty' : undefined);
  expect(inPlainWords(refused, labelOf)).toBe(expected);
});

test.each([
  [400, 'closesAt must not be before dueAt.', '"Closes" must not be before "Due".'],
  [409, `Regrade ${ID} of this exercise is open.`, 'Regrade of this exercise is open.'],
  [409, `There is a section "dueAt ${ID}".`, `There is a section "dueAt ${ID}".`],
  [
    404,
    'There is no section with this id.',
    'That section is not there any more, or is not yours to see.',
  ],
  [
    400,
    'Variable "$input" got invalid value at "input.attemptLimit"; Int cannot represent non-integer value: 1.5',
    'Attempt limit must be a whole number.',
  ],
  [500, `The log has it under ${ID}.`, `The log has it under ${ID}.`],
])('a %i that says %s', (status, message, expected) => {
  expect(inPlainWords({ status, message })).toBe(expected);
});
