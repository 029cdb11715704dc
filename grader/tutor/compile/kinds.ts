import { BRACE_KINDS, BRACKET_KINDS } from './bracket-kinds.ts';
import { CONTROL_KINDS } from './control-kinds.ts';
import { DIRECTIVE_KINDS } from './directive-kinds.ts';
import { EXPRESSION_KINDS } from './expression-kinds.ts';
import { FLOW_KINDS } from './flow-kinds.ts';
import { LINKER_KINDS } from './linker-kinds.ts';
import { NAME_KINDS } from './name-kinds.ts';
import { POINTER_KINDS } from './pointer-kinds.ts';
import type { Kind } from './rule.ts';
import { LAST_RESORT, SLIP_KINDS } from './slip-kinds.ts';
import { STATEMENT_KINDS } from './statement-kinds.ts';
import { TEXT_KINDS, UNCLOSED_KINDS } from './text-kinds.ts';
import { TYPE_KINDS } from './type-kinds.ts';

/** The first kind that accepts a message explains it, so particular causes precede general ones. */
export const KINDS: Kind[] = [
  ...UNCLOSED_KINDS,
  ...DIRECTIVE_KINDS,
  ...TEXT_KINDS,
  ...BRACE_KINDS,
  ...CONTROL_KINDS,
  ...SLIP_KINDS,
  ...BRACKET_KINDS,
  ...STATEMENT_KINDS,
  ...EXPRESSION_KINDS,
  LAST_RESORT,
  ...NAME_KINDS,
  ...LINKER_KINDS,
  ...TYPE_KINDS,
  ...POINTER_KINDS,
  ...FLOW_KINDS,
];
