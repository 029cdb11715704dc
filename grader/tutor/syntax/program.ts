// A program as the rules see it: typed expressions that know their variable, loop and branch.
import type { Place } from '../../../common/files.ts';
import type { CType } from './c-type.ts';

export interface Variable extends Place {
  id: number;
  name: string;
  type: CType;
  storage: 'local' | 'static' | 'global' | 'parameter';
  /** Also true of a parameter written as an array, although its type is a pointer. */
  declaredAsArray: boolean;
  length: Expression | undefined;
  initialised: boolean;
  owner: CFunction | undefined;
  uses: Expression[];
}

export interface CFunction extends Place {
  name: string;
  lastLine: number;
  isStatic: boolean;
  returns: CType;
  parameters: Variable[];
  locals: Variable[];
  expressions: Expression[];
  body: Statement[];
  /** Each call of it, and each mention of its name, in any file. */
  uses: Expression[];
}

/** The order in which a function's expressions run. Braces are gone, and a `case` is only a label. */
export type Statement =
  | { kind: 'expression'; expression: Expression }
  | { kind: 'if'; condition: Expression | undefined; yes: Statement[]; no: Statement[] }
  | { kind: 'loop'; loop: Loop; body: Statement[]; update: Statement[] }
  | { kind: 'switch'; subject: Expression | undefined; body: Statement[] }
  | { kind: 'case'; value: number | undefined }
  | { kind: 'break' | 'continue' | 'goto' };

export interface Loop extends Place {
  start: Expression[];
  condition: Expression | undefined;
  /** False of a `do` loop. */
  testsFirst: boolean;
  outer: Loop | undefined;
}

/** One arm of an `if`. */
export interface Branch {
  condition: Expression;
  taken: boolean;
  outer: Branch | undefined;
}

/**
 * Parentheses are gone and macros are expanded. An initialiser is an `assign`, and a `return`
 * is an expression too. The only operand of anything is its `left`.
 */
export interface Expression extends Place {
  kind:
    | 'name'
    | 'number'
    | 'string'
    | 'unary'
    | 'binary'
    | 'conditional'
    | 'assign'
    | 'index'
    | 'member'
    | 'call'
    | 'cast'
    | 'sizeof'
    | 'return'
    | 'other';
  /** The operator, or the name of a variable, field or called function. */
  name: string;
  /** As the student wrote it, cut short if it is long. */
  text: string;
  type: CType;
  left?: Expression | undefined;
  right?: Expression | undefined;
  /** Arguments, the arms of a conditional, or the items of an initialiser. */
  items: Expression[];
  /** Set when it is a constant. */
  value?: number | undefined;
  variable?: Variable | undefined;
  /** The function that it names or calls, if some file defines that. */
  definition?: CFunction | undefined;
  /** What a sizeof measures. */
  measured?: CType | undefined;
  /** True of `->`, and of an assignment that is an initialiser. */
  arrow?: boolean;
  initialiser?: boolean;
  /** True of a `++` or `--` that is written after its operand. */
  postfix?: boolean;
  parent?: Expression | undefined;
  owner: CFunction | undefined;
  loop: Loop | undefined;
  branch: Branch | undefined;
  /** Its place in the order of evaluation, roughly: operands come before their operator. */
  order: number;
}

/** The student's own code. What an exercise provides is reached only by following a value or a call. */
export interface Program {
  expressions: Expression[];
  variables: Variable[];
  functions: CFunction[];
  loops: Loop[];
  providedExpressions: Expression[];
  providedVariables: Variable[];
}
