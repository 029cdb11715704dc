import fc from 'fast-check';
import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { expect, test } from 'vitest';
import {
  array,
  heap,
  int,
  ints,
  local,
  pointer,
  stepOf,
  struct,
  to,
  unset,
} from '../../tests/support/steps.ts';
import { blockSchema, cellSchema, pointerSchema, stepSchema, type Cell } from '../trace.ts';
import { PALETTES } from './palette.ts';
import { describeStep, drawStep } from './picture.ts';

function textsOf(svg: string) {
  const parser = new XMLParser({ htmlEntities: true, parseTagValue: false });
  return [...svg.matchAll(/<text.*?<\/text>/g)].map(([text]) => parser.parse(text).text);
}

const everyState = stepOf([
  local('none', pointer('null')),
  local('fresh', unset('int *')),
  local('old', to('count', 0, 'dangling')),
  local('stale', to('first', 0, 'freed')),
  { id: 'count', region: 'stack', name: 'count', size: 4, state: 'ended' },
  heap('first', 8, { state: 'freed', freedLine: 5 }),
  heap('second', ints(1, 2), { state: 'leaked' }),
]);

test('null, never set, dangling, freed and leaked each have words of their own', () => {
  expect(textsOf(drawStep(everyState))).toEqual(
    expect.arrayContaining(['NULL', '?', 'dangling', 'freed on line 5', 'LEAKED heap · 8 bytes']),
  );
});

test('the text alternative tells the same states apart', () => {
  expect(describeStep(everyState).split('\n')).toEqual([
    'Before line 7 runs.',
    'In main, at line 7: none is NULL. fresh was never set. old is dangling: it points at count, ' +
      'which no longer exists. stale points at heap block 1, which has been freed.',
    'The local count has 4 bytes. It no longer exists.',
    'Heap block 1 has 8 bytes, from line 3. It was freed on line 5.',
    'Heap block 2 has 8 bytes, from line 3. It is leaked: it can no longer be freed. ' +
      'It holds {1, 2}.',
  ]);
});

test.each([
  [to('grid', 12), 'p points at grid[1][1].'],
  [to('grid', 8, 'valid', 8), 'p points at the whole of grid[1].'],
  [to('grid', 16, 'one-past-end', 8), 'p points at grid[2], just past its end.'],
  [to('grid', -4, 'out-of-bounds'), 'p points at grid[-1][1], before its start.'],
  [to('missing'), 'p points at memory that is not shown.'],
  [struct({ next: to('p', 0, 'valid', 8) }), 'p.next points at p.'],
])('a target is named as C would name it (%#)', (cell, sentence) => {
  const step = stepOf([local('grid', array([ints(1, 2), ints(3, 4)])), local('p', cell)]);

  expect(describeStep(step)).toContain(`grid holds {{1, 2}, {3, 4}}. ${sentence}`);
});

test('the key lists only the marks in use', () => {
  const texts = textsOf(drawStep(stepOf([local('p', pointer('null'))])));

  expect(texts.slice(-2)).toEqual(['NULL', 'points at nothing']);
  expect(texts).not.toContain('never set');
});

test('a fault shows its line of code and its message, and points at the null pointer', () => {
  const through = { block: 'p', offset: 0 };
  const step = stepOf([local('p', pointer('null'))], {
    message: 'p is NULL.',
    access: 'write',
    through,
  });
  const texts = textsOf(
    drawStep(
      { ...step, file: 'a.c' },
      { sources: { 'a.c': `${'\n'.repeat(6)}\t*p = a < b;\r\n` } },
    ),
  );

  expect(texts.slice(0, 3)).toEqual(['Line 7 of a.c went wrong', '*p = a < b;', 'p is NULL.']);
  expect(texts).toContain('write through NULL');
});

test('markup in a program stays text, and a picture refers to nothing outside itself', () => {
  const markup = '<script>"&\'</script>';
  const svg = drawStep(stepOf([local('p', { ...int(0), text: markup })]));

  expect(textsOf(svg)).toContain(markup);
  expect(svg).not.toMatch(/<script|href|url\(|\bid=/);
});

test('only the automatic theme follows the reader', () => {
  const dark = drawStep(everyState, { theme: 'dark' });

  expect(drawStep(everyState)).toContain('@media (prefers-color-scheme:dark)');
  expect(dark).not.toContain('<style');
  expect(dark).toContain(`fill="${PALETTES.dark.page}"`);
});

function luminance(colour: string) {
  return [0.2126, 0.7152, 0.0722].reduce((sum, weight, index) => {
    const level = Number.parseInt(colour.slice(1 + 2 * index, 3 + 2 * index), 16) / 255;
    return sum + weight * (level <= 0.04045 ? level / 12.92 : ((level + 0.055) / 1.055) ** 2.4);
  }, 0.05);
}

test.each(['light', 'dark'] as const)('%s text and arrows have a contrast of 4.5', (theme) => {
  const { ink, muted, arrow, warning, danger, page, panel, cell, tab, dangerTint } =
    PALETTES[theme];
  const contrasts = [ink, muted, arrow, warning, danger].flatMap((front) =>
    [page, panel, cell, tab, dangerTint].map((back) => {
      const ratio = luminance(front) / luminance(back);
      return Math.max(ratio, 1 / ratio);
    }),
  );

  expect(Math.min(...contrasts)).toBeGreaterThanOrEqual(4.5);
});

const awkward = fc.constantFrom(
  '<',
  '&',
  '"',
  ']]>',
  '\0',
  '\u001b',
  '\ud800',
  '\uffff',
  '字',
  'a',
);
const text = fc.oneof(fc.string({ unit: awkward, maxLength: 80 }), fc.string({ unit: 'binary' }));
const number = fc.oneof(fc.integer({ min: -2, max: 16 }), fc.maxSafeInteger());
const id = fc.constantFrom('a', 'b', 'c', '__proto__');
const place = fc.record({ block: id, offset: number });
const maybe = <Value>(value: fc.Arbitrary<Value>) => fc.option(value, { nil: undefined });
const { cell } = fc.letrec((tie) => ({
  cell: fc.record({
    kind: fc.constantFrom(...cellSchema.shape.kind.options),
    label: maybe(text),
    type: text,
    offset: number,
    size: number,
    text: maybe(text),
    length: maybe(number),
    pointer: maybe(
      fc.record({
        state: fc.constantFrom(...pointerSchema.shape.state.options),
        target: maybe(place),
        width: maybe(number),
      }),
    ),
    parts: fc.option(fc.array(tie('cell'), { maxLength: 3 }), { nil: undefined, maxDepth: 3 }),
  }),
}));
const block = fc.record({
  id,
  region: fc.constantFrom(...blockSchema.shape.region.options),
  state: fc.constantFrom(...blockSchema.shape.state.options),
  name: maybe(text),
  size: number,
  content: maybe(cell),
});
const anyStep = fc.record({
  line: fc.option(number),
  event: fc.constantFrom(...stepSchema.shape.event.options),
  frames: fc.array(fc.record({ function: text, line: fc.option(number), variables: fc.array(id) })),
  blocks: fc.array(block, { maxLength: 5 }),
  outputLength: number,
  fault: maybe(
    fc.record({ message: text, target: maybe(place), through: maybe(place), size: maybe(number) }),
  ),
});

test('any valid step, however senseless, gives well-formed XML', () => {
  fc.assert(
    fc.property(anyStep, text, (step, source) => {
      const svg = drawStep(stepSchema.parse({ ...step, file: 'a.c' }), {
        sources: { 'a.c': source },
      });

      expect(XMLValidator.validate(svg)).toBe(true);
      expect(svg.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\p{Cs}\uffff]|NaN|Infinity/u);
    }),
  );
});

test('of two bit-fields in one byte, a fault is placed at the one that was never set', () => {
  const field = { type: 'unsigned', offset: 0, size: 1 };
  const content = {
    kind: 'struct',
    type: 'struct flags',
    offset: 0,
    size: 4,
    parts: [
      { ...field, kind: 'value', label: 'low', text: '5' },
      { ...field, kind: 'unset', label: 'high' },
    ],
  } satisfies Cell;
  const words = describeStep({
    line: 3,
    event: 'fault',
    outputLength: 0,
    frames: [{ function: 'main', line: 3, variables: ['b1'] }],
    blocks: [{ id: 'b1', region: 'stack', name: 'flags', size: 4, state: 'live', content }],
    fault: {
      message: 'It uses a bit-field.',
      access: 'read',
      target: { block: 'b1', offset: 0 },
      size: 1,
    },
  });
  expect(words).toContain('The read lands at flags.high.');
});
