import fc from 'fast-check';
import { expect, test } from 'vitest';
import { damaged, runs } from '../../tests/support/damage.ts';
import { LmsFailure } from './answers.ts';
import { nextPage } from './client.ts';

// These are only read, and never called.
const SITE = 'https://lms.example';
const FROM = `${SITE}/members?page=1`;

test('the next page is found among other links, however the header is spelled', () => {
  const spelling = fc.record({
    order: fc.shuffledSubarray(['first', 'next', 'last', 'differences'], { minLength: 4 }),
    quotes: fc.constantFrom('""', '“”', ''),
    ampersand: fc.constantFrom('&', '&amp;'),
    site: fc.constantFrom(SITE, ''),
    isOneLine: fc.boolean(),
    page: fc.stringMatching(/^[\w,;=:-]+$/),
  });
  fc.assert(
    fc.property(spelling, ({ order, quotes, ampersand, site, isOneLine, page }) => {
      const links = order.map(
        (rel) =>
          `<${site}/${rel}?rel=next${ampersand}page=${page}>; rel=${quotes.charAt(0)}${rel}${quotes.charAt(1)}`,
      );
      expect(nextPage(isOneLine ? links.join(', ') : links, FROM)).toBe(
        `${SITE}/next?rel=next&page=${page}`,
      );
      expect(nextPage(links.toSpliced(order.indexOf('next'), 1), FROM)).toBeUndefined();
    }),
  );
});

test('a spoilt header never leads to another site', () => {
  const header = `<${FROM}>; rel="first", <${SITE}/members?page=2>; rel="next"`;
  const outcomes = new Set<unknown>();
  fc.assert(
    fc.property(damaged(header, ['@', '//', ':81', 'blob:', 'blob:https', '<', '>']), (spoilt) => {
      let outcome: unknown;
      try {
        const next = URL.parse(nextPage(spoilt, FROM) ?? '');
        outcome = next ? `${next.protocol}//${next.host}` : 'last page';
      } catch (error) {
        outcome = error instanceof LmsFailure ? error.kind : error;
      }
      expect([SITE, 'last page', 'refused']).toContain(outcome);
      outcomes.add(outcome);
    }),
    runs(3),
  );
  expect(outcomes.size).toBe(3);
});
