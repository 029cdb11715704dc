import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  array,
  heap,
  int,
  ints,
  local,
  pointer,
  stepOf,
  string,
  struct,
  to,
  unset,
} from '../../tests/support/steps.ts';
import type { Cell, Step } from '../trace.ts';
import { layOut } from './layout.ts';
import { bounds, grow, type Arrow, type Rectangle, type Scene } from './scene.ts';

function overlaps(first: Rectangle, second: Rectangle) {
  return (
    first.x < second.x + second.width &&
    second.x < first.x + first.width &&
    first.y < second.y + second.height &&
    second.y < first.y + first.height
  );
}

function segmentsOf({ points }: Arrow) {
  const dots = points.map((point) => ({ ...point, width: 0, height: 0 }));
  return dots.slice(1).map((_, index) => bounds(dots.slice(index, index + 2)));
}

function shareAStretch(first: Rectangle, second: Rectangle) {
  const across = Math.min(first.x + first.width, second.x + second.width);
  const down = Math.min(first.y + first.height, second.y + second.height);
  const common = [across - Math.max(first.x, second.x), down - Math.max(first.y, second.y)];
  return Math.min(...common) >= 0 && Math.max(...common) > 0;
}

function pairsOf<Item>(items: Item[]) {
  return items.flatMap((first, index) =>
    items.slice(0, index).map((second) => ({ first, second })),
  );
}

function flawsOf({ boxes, labels, arrows, width, height }: Scene) {
  const solids = [...boxes, ...labels];
  const clashes = pairsOf(solids).filter(({ first, second }) => overlaps(first, second));
  const cutOff = solids.filter((part) => {
    const all = bounds([part, { x: 0, y: 0, width, height }]);
    return all.width > width || all.height > height;
  });
  const throughSolids = arrows.filter((arrow) =>
    segmentsOf(arrow).some((segment, index) =>
      solids.some((solid) => overlaps(segment, solid) && !(index === 0 && solid === arrow.from)),
    ),
  );
  const slanted = arrows.flatMap(segmentsOf).filter((part) => part.width > 0 && part.height > 0);
  const astray = arrows.filter(
    ({ points, to: target }) =>
      !overlaps(grow({ x: 0, y: 0, ...points.at(-1), width: 0, height: 0 }, 1), target),
  );
  const shared = pairsOf(arrows).filter(
    ({ first, second }) =>
      first.to !== second.to &&
      segmentsOf(first).some((one) =>
        segmentsOf(second).some((other) => shareAStretch(one, other)),
      ),
  );
  return [...clashes, ...cutOff, ...throughSolids, ...slanted, ...astray, ...shared];
}

const ids = fc.constantFrom('0', '1', '2', '3', '4', '5');
const offsets = fc.integer({ min: -2, max: 10 }).map((index) => 4 * index);
const leaves = fc.oneof(
  fc.integer().map(int),
  fc.constantFrom(unset(), unset('int *'), pointer('null'), pointer('wild')),
  fc.tuple(ids, offsets).map(([id, offset]) => to(id, offset)),
  ids.map((id) => to(id)),
);

function composites(parts: fc.Arbitrary<Cell>) {
  return fc.oneof(
    parts,
    fc.tuple(parts, fc.integer({ min: 1, max: 3 })).map(([part, n]) => array(Array(n).fill(part))),
    fc.tuple(parts, parts).map(([value, next]) => struct({ value, next })),
  );
}

const cells = composites(fc.oneof(composites(leaves), fc.string({ maxLength: 14 }).map(string)));
const places = fc.record({ block: ids, offset: offsets });
const steps: fc.Arbitrary<Step> = fc
  .tuple(
    fc.array(fc.tuple(cells, fc.constantFrom('local', 'live', 'leaked', 'freed')), {
      maxLength: 6,
    }),
    fc.option(fc.record({ target: places, through: places }, { requiredKeys: [] }), { freq: 2 }),
  )
  .map(([blocks, fault]) =>
    stepOf(
      blocks.map(([cell, state], index) =>
        state === 'local' ? local(`${index}`, cell) : heap(`${index}`, cell, { state }),
      ),
      fault ? { message: 'Wrong.', access: 'read', size: 4, ...fault } : undefined,
    ),
  );

test('nothing overlaps, and no arrow crosses a box or runs along an unrelated arrow', () => {
  fc.assert(
    fc.property(steps, (step) => {
      expect(flawsOf(layOut(step))).toEqual([]);
    }),
  );
});

test('the arrow of a pointer ends on the cell that holds its target', () => {
  fc.assert(
    fc.property(steps, (step) => {
      for (const { from, to: box } of layOut(step).arrows.filter(({ kind }) => kind !== 'fault')) {
        const target = from.pointer?.target;
        expect(box.block).toBe(target?.block);
        expect(target?.offset).toBeGreaterThanOrEqual(box.offset);
        expect(target?.offset).toBeLessThan(box.offset + box.size);
      }
    }),
  );
});

test('a 2-D array is one grid, and a table of row pointers has separate rows to its right', () => {
  const { boxes, arrows } = layOut(
    stepOf([
      local('grid', array([ints(1, 2), ints(3, 4)])),
      local('rows', to('table')),
      heap('table', array([to('first'), to('second')])),
      heap('first', ints(1, 2)),
      heap('second', ints(3, 4)),
    ]),
  );
  const areaOf = (id: string) => bounds(boxes.filter(({ block }) => block === id));
  const grid = boxes.filter(({ block }) => block === 'grid');

  expect(grid.map(({ label }) => label)).toEqual(['[0][0]', '[0][1]', '[1][0]', '[1][1]']);
  expect(areaOf('grid').height).toBe(2 * areaOf('first').height);
  expect(areaOf('first').x).toBeGreaterThan(areaOf('table').x + areaOf('table').width);
  expect(areaOf('second').y).toBeGreaterThan(areaOf('first').y + areaOf('first').height);
  expect(arrows.map((arrow) => arrow.to.block).toSorted()).toEqual(['first', 'second', 'table']);
});

test('a pointer to a whole row outlines that row', () => {
  const { boxes, outlines } = layOut(
    stepOf([local('grid', array([ints(1, 2), ints(3, 4)])), local('p', to('grid', 8, 'valid', 8))]),
  );
  const row = bounds(boxes.filter(({ label }) => label.startsWith('[1]')));

  expect(outlines.filter(({ kind }) => kind === 'row')).toEqual([{ ...row, kind: 'row' }]);
});

test.each([
  [12, '[3]'],
  [400, '[100]'],
  [-4, '[-1]'],
  [13, 'byte 13'],
])('a write at byte %i of three ints lands on a ghost cell named %s', (offset, label) => {
  const { arrows } = layOut(
    stepOf([local('rain', to('days')), heap('days', ints(1, 2, 3))], {
      message: 'Outside.',
      access: 'write',
      size: 4,
      target: { block: 'days', offset },
      through: { block: 'rain', offset: 0 },
    }),
  );
  const ghost = { mark: 'outside', label, faulty: true };

  expect(arrows.filter(({ kind }) => kind === 'fault')).toMatchObject([
    { from: { text: 'bad write' }, to: ghost },
    { from: { block: 'rain' }, to: ghost },
  ]);
});

test('a copy that starts inside a block and runs over lands on the first cell past it', () => {
  const fault = { message: 'Too long.', size: 9, target: { block: 'name', offset: 0 } };
  const { boxes } = layOut(stepOf([local('name', string('Al'))], fault));

  expect(boxes.filter(({ faulty }) => faulty)).toMatchObject([{ mark: 'outside', label: '[3]' }]);
});

test('a long array is cut short, but keeps the element that is pointed at', () => {
  const values = Array.from({ length: 500 }, (_, index) => index);
  const scene = layOut(stepOf([local('p', to('many', 1200)), heap('many', ints(...values))]));
  const omitted = scene.boxes.filter(({ mark }) => mark === 'omitted');

  expect(scene.arrows).toMatchObject([{ to: { label: '[300]', text: '300' } }]);
  expect(omitted.map(({ text }) => text)).toEqual(['261 more', '198 more']);
});

test('a list of 600 nodes stays narrow, counts what is left out and still shows the fault', () => {
  const nodes = Array.from({ length: 600 }, (_, index) =>
    heap(`${index}`, struct({ value: int(index), next: to(`${index + 1}`) })),
  );
  const fault = { message: 'Wrong.', target: { block: '599', offset: 12 } };
  const scene = layOut(stepOf([local('head', to('0')), ...nodes], fault));

  expect(scene.width).toBeLessThan(920);
  expect(scene.labels.at(-1)?.text).toBe('Not drawn: 567 more blocks.');
  expect(scene.boxes.find(({ faulty }) => faulty)?.block).toBe('599');
  expect(scene.boxes.filter(({ mark }) => mark === 'not-drawn')).toHaveLength(2);
  expect(flawsOf(scene)).toEqual([]);
});

test('deep recursion shows the outermost and innermost calls, and counts the rest', () => {
  const frames = Array.from({ length: 50 }, () => ({ function: 'down', line: 2, variables: [] }));
  const texts = layOut({ ...stepOf([]), frames }).labels.map(({ text }) => text);

  expect(texts.filter((text) => text === 'down · line 2')).toHaveLength(6);
  expect(texts).toContain('… 44 more calls …');
});

test('rows whose pointers are left out of a long table are left out too', () => {
  const names = Array.from({ length: 30 }, (_, index) => `row ${index}`);
  const table = local('table', array(names.map((name) => to(name))));
  const fault = { message: 'Wrong.', target: { block: 'row 20', offset: 0 } };
  const { arrows, labels } = layOut(stepOf([table, ...names.map((id) => heap(id, 4))], fault));

  expect(arrows.find(({ from }) => from.label === '[20]')?.to.faulty).toBe(true);
  expect(labels.at(-1)?.text).toBe('Not drawn: 13 more blocks.');
});

test('a row stays in line with the others when a variable points at it too', () => {
  const { boxes } = layOut(
    stepOf([
      local('row', to('second')),
      local('rows', to('table')),
      heap('table', array([to('first'), to('second')])),
      heap('first', int(1)),
      heap('second', int(2)),
    ]),
  );
  const [first, second] = boxes.filter(({ mark }) => mark === 'value');

  expect(second?.x).toBe(first?.x);
});

test('a long type is shortened without losing its stars', () => {
  const cell = pointer('null', {}, 'struct a_very_long_name_indeed ***');

  expect(layOut(stepOf([local('p', cell)])).labels.at(-1)?.text).toBe('struct a_very_long…***');
});
