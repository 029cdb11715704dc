import { expect, test } from 'vitest';
import { momentsAt, onTheClock, shifted } from './clock.ts';

const PARIS = 'Europe/Paris';

test.each([
  ['2027-02-01T23:59', PARIS, ['2027-02-01T22:59:00.000Z']],
  ['2027-03-28T02:30', PARIS, []],
  ['2027-10-31T02:30', PARIS, ['2027-10-31T00:30:00.000Z', '2027-10-31T01:30:00.000Z']],
  // Its clocks go back by half an hour.
  [
    '2027-04-04T01:45',
    'Australia/Lord_Howe',
    ['2027-04-03T14:45:00.000Z', '2027-04-03T15:15:00.000Z'],
  ],
  ['2027-02-30T12:00', PARIS, undefined],
  ['', PARIS, undefined],
  ['2027-02-01T23:59', 'Europe/Nowhere', undefined],
])('the clocks show %j in %s at %j', (shown, zone, moments) => {
  expect(momentsAt(shown, zone)).toEqual(moments);
  expect(moments?.filter((time) => onTheClock(time, zone) === shown)).toEqual(moments);
});

test.each([
  ['into summer time', '2027-03-22T22:59:00.000Z', 7, '2027-03-29T21:59:00.000Z'],
  ['back out of it', '2027-03-29T21:59:59.999Z', -7, '2027-03-22T22:59:59.999Z'],
  ['onto a time that is skipped', '2027-03-21T01:30:00.000Z', 7, '2027-03-28T01:30:00.000Z'],
  ['onto one that happens twice', '2027-10-24T00:30:00.000Z', 7, '2027-10-31T00:30:00.000Z'],
  ['by nothing, from the second', '2027-10-31T01:30:00.000Z', 0, '2027-10-31T01:30:00.000Z'],
])('a time is shifted %s', (_, time, days, expected) => {
  expect(shifted(time, { days, fromZone: PARIS, toZone: PARIS })).toBe(expected);
});
