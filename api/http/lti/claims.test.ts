import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runs, unstorable, withOneFault } from '../../../tests/support/damage.ts';
import { Refusal } from '../../classroom/core/refusal.ts';
import { DEEP_LINKING, GRADES, LTI, ROSTERS } from '../../lms-client/names.ts';
import { readClaims } from './claims.ts';

// These are only read, and never called.
const ADDRESS = 'https://lms.example/path';

const REQUIRED = {
  iat: 1_800_000_000,
  [`${LTI}version`]: '1.3.0',
  [`${LTI}message_type`]: 'LtiResourceLinkRequest',
  [`${LTI}deployment_id`]: '007',
  [`${LTI}target_link_uri`]: ADDRESS,
  [`${LTI}roles`]: ['Learner'],
};
const OPTIONAL = {
  name: 'Ada Sample',
  email: 'ada@example.org',
  [`${LTI}context`]: { id: 12, title: 'Sample course' },
  [`${LTI}resource_link`]: { id: 'link', title: 'Lab' },
  [`${LTI}custom`]: { exercise: 'twice' },
  [`${LTI}lis`]: { person_sourcedid: '0042' },
  [`${GRADES}claim/endpoint`]: { scope: ['score'], lineitems: ADDRESS },
  [`${ROSTERS}claim/namesroleservice`]: { context_memberships_url: ADDRESS },
  [`${DEEP_LINKING}deep_linking_settings`]: {
    deep_link_return_url: ADDRESS,
    accept_types: ['ltiResourceLink'],
    accept_multiple: 'true',
    data: 'opaque',
  },
};

test('a fault in an optional claim refuses no launch, and what is kept can be stored', () => {
  fc.assert(
    fc.property(withOneFault(OPTIONAL), (optional) => {
      const claims = readClaims({ ...optional, ...REQUIRED });
      expect(claims).toMatchObject({ deployment_id: '007', roles: ['Learner'] });
      expect(unstorable(claims)).toEqual([]);
    }),
    runs(3),
  );
});

test('a fault in a required claim is refused by name, or does no harm', () => {
  const outcomes = new Set<boolean>();
  fc.assert(
    fc.property(withOneFault(REQUIRED), (required) => {
      const [full = ''] = Object.keys(REQUIRED).filter((key) => required[key] !== REQUIRED[key]);
      let outcome: unknown;
      try {
        outcome = unstorable(readClaims(required));
      } catch (error) {
        outcome = error instanceof Refusal ? /its (\w+)/.exec(error.message)?.[1] : error;
      }
      expect([[], full.replace(LTI, '')]).toContainEqual(outcome);
      outcomes.add(typeof outcome === 'string');
    }),
  );
  expect(outcomes).toEqual(new Set([true, false]));
});

test("a NUL in the picker's settings is dropped, since they are kept in Postgres", () => {
  const settings = { deep_link_return_url: ADDRESS, accept_types: ['\0', 'link'], data: 'a\0' };
  const claims = readClaims({ ...REQUIRED, [`${DEEP_LINKING}deep_linking_settings`]: settings });
  expect(claims.picker).toEqual({ deep_link_return_url: ADDRESS, accept_types: ['link'] });
});
