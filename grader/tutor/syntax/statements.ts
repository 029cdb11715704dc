// Questions that only a function's statements can answer.
import type { CFunction, Expression, Statement } from './program.ts';
import { consumerOf, uncast } from './queries.ts';

function withInner(statement: Statement): Statement[] {
  const inner = [
    ...('body' in statement ? statement.body : []),
    ...(statement.kind === 'if' ? [...statement.yes, ...statement.no] : []),
    ...(statement.kind === 'loop' ? statement.update : []),
  ];
  return [statement, ...inner.flatMap(withInner)];
}

/** At any depth. */
export function statementsOf(owner: CFunction | undefined): Statement[] {
  return owner?.body.flatMap(withInner) ?? [];
}

/** Nothing keeps its value, and no `if` or loop tests it. */
export function isResultIgnored(call: Expression): boolean {
  return (
    consumerOf(call)?.name === 'comma_expression' ||
    statementsOf(call.owner).some(
      (statement) => statement.kind === 'expression' && uncast(statement.expression) === call,
    )
  );
}
