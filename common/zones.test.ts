import { expect, test } from 'vitest';
import { onTheClock } from './clock.ts';
import { currentZoneName, zonesWith } from './zones.ts';

test('zones are offered by their current names, and a course keeps the name that it has', () => {
  const zones = zonesWith('Europe/Kiev');
  expect(zones).toEqual(expect.arrayContaining(['Asia/Kolkata', 'Europe/Kiev', 'Europe/Kyiv']));
  expect(zones).not.toContain('Asia/Calcutta');
});

test('a renamed zone keeps its clock, in winter and in summer', () => {
  const renamed = Intl.supportedValuesOf('timeZone').filter((one) => currentZoneName(one) !== one);
  for (const time of ['2027-01-15T12:00:00Z', '2027-07-15T12:00:00Z']) {
    expect(renamed.map((zone) => onTheClock(time, currentZoneName(zone)))).toEqual(
      renamed.map((zone) => onTheClock(time, zone)),
    );
  }
});
