// What is to be run for one submission, and how it is judged.
import type { Build } from '../../sandbox/build.ts';
import type { Invocation } from '../../sandbox/invocation.ts';
import type { Manifest } from '../catalog/manifest.ts';
import type { KeyCase } from './answer-key.ts';
import type { CallRules } from './call-rules.ts';
import type { JudgeRules } from './judge.ts';
import type { Drivers } from './prepare.ts';

export interface PlannedCase extends Omit<KeyCase, 'input' | 'expected'> {
  invocation: Invocation;
  /** How a report shows its inputs, if not as its stdin. */
  input?: string;
  expected?: KeyCase['expected'];
}

export interface Plan {
  /** Visible cases first. */
  cases: PlannedCase[];
  rules: JudgeRules & CallRules & Pick<Manifest, 'limits'>;
  build: Build;
  drivers?: Drivers | undefined;
}
