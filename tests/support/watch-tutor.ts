// A rule that throws gives no diagnosis, and so would pass every test that expects none.
import { afterAll, afterEach } from 'vitest';
import { takeTutorFailures } from './tutor-failures.ts';

function failIfAnyRuleThrew(): void {
  const [first] = takeTutorFailures();
  if (first) {
    throw first;
  }
}

afterEach(failIfAnyRuleThrew);
afterAll(failIfAnyRuleThrew);
