// What a value, or an address, can depend on. Like flow.ts it ignores the order of statements, so
// whatever it leaves out has no part in that value.
import { elementOf, isAddress } from './c-type.ts';
import { argumentsFor, storesTo } from './flow.ts';
import type { Branch, CFunction, Expression, Loop, Program, Variable } from './program.ts';
import {
  assignments,
  callsOf,
  changedBy,
  followed,
  isCall,
  isOperator,
  isStepped,
  returns,
  rootOf,
  type Maybe,
} from './queries.ts';

export type Subject = Variable | Expression | CFunction;

/** An expression's address, its value, or its value and all that can be reached through it. */
export type Aspect = 'address' | 'value' | 'contents';

export type Question = [Aspect, Maybe];

/** `writes` is whatever stores through the expression, or through a copy of it. */
type Step = [Aspect | 'writes', Maybe] | ['value' | 'contents' | 'writes', Variable | undefined];

const ONLY_READ = 'printf fprintf puts fputs strlen strcmp strncmp memcmp atoi free'.split(' ');

function isVariable(subject: Variable | Expression): subject is Variable {
  return 'storage' in subject;
}

function behindAddress(access: Expression): Step[] {
  if (followed(access)) {
    return [
      ['value', access.left],
      ['value', access.right],
    ];
  }
  return access.kind === 'member' ? [['address', access.left]] : [];
}

function behindValue(aspect: 'value' | 'contents', expression: Expression): Step[] {
  const { kind, name, type, left, right, items, variable, definition } = expression;
  if (variable) {
    return [[aspect, variable]];
  }
  if (followed(expression) || kind === 'member') {
    // A row of a 2-D array is not read: it only gives its address.
    const isRead = type.kind !== 'array' || aspect === 'contents';
    return isRead ? [['contents', left], ...behindAddress(expression)] : [['address', expression]];
  }
  if (isOperator(expression, 'unary', '&')) {
    return [[aspect === 'value' ? 'address' : aspect, left]];
  }
  if (kind === 'assign') {
    return [
      [aspect, right],
      [name === '=' ? 'address' : aspect, left],
    ];
  }
  if (kind === 'call') {
    return definition
      ? returns(definition).map((exit) => [aspect, exit])
      : items.map((item) => ['contents', item]);
  }
  return kind === 'sizeof' ? [] : [left, right, ...items].map((operand) => [aspect, operand]);
}

function behindVariable(aspect: 'value' | 'contents' | 'writes', variable: Variable): Step[] {
  if (aspect === 'writes') {
    return variable.uses.map((use) => ['writes', use]);
  }
  const changes = variable.uses.flatMap((use): Step[] => {
    const { parent } = use;
    if (parent && changedBy(parent) === use) {
      return [[aspect, parent]];
    }
    return aspect === 'contents' || isOperator(parent, 'unary', '&') ? [['writes', use]] : [];
  });
  const given = argumentsFor(variable).map((argument): Step => [aspect, argument]);
  return [['value', variable.length], ...changes, ...given];
}

function writesThrough(use: Expression): Step[] {
  const { parent, type, owner } = use;
  if (!parent || parent.kind === 'sizeof') {
    return [];
  }
  if (changedBy(parent) === use) {
    return use.variable ? [] : [['contents', parent]];
  }
  if (isOperator(parent, 'unary', '&')) {
    return [['writes', parent]];
  }
  if (!isAddress(type) && type.kind !== 'struct') {
    return [];
  }
  if (parent.kind === 'call') {
    const parameter = parent.definition?.parameters[parent.items.indexOf(use)];
    return parent.definition || isCall(parent, ...ONLY_READ)
      ? [['writes', parameter]]
      : [['value', parent]];
  }
  if (parent.kind === 'return') {
    return callsOf(owner).map((call) => ['writes', call]);
  }
  return [parent.kind === 'assign' ? ['writes', rootOf(parent.left)] : ['writes', parent]];
}

/** A test may hand one function's struct to another, so any store to a field counts for all of its type. */
function storesToField(member: Expression, program: Program): Expression[] {
  const struct = member.arrow ? elementOf(member.left?.type) : member.left?.type;
  const whole = assignments(program.expressions).filter(({ type }) => type === struct);
  return [...storesTo(program, member), ...whole];
}

function stepsFrom(aspect: Step[0], subject: Variable | Expression, program: Program): Step[] {
  if (isVariable(subject)) {
    return aspect === 'address' ? [] : behindVariable(aspect, subject);
  }
  if (aspect === 'writes') {
    return writesThrough(subject);
  }
  if (aspect === 'address') {
    return behindAddress(subject);
  }
  const stores = subject.kind === 'member' ? storesToField(subject, program) : [];
  return [
    ...behindValue(aspect, subject),
    ...stores.map((store): Step => [aspect, store]),
    // A counter goes as far as the tests around its step let it.
    ...(isStepped(subject) ? [subject.loop, subject.branch] : []).map((around): Step => [
      'value',
      around?.condition,
    ]),
  ];
}

function conditionsOf(around: Loop | Branch | undefined): Maybe[] {
  return around ? [around.condition, ...conditionsOf(around.outer)] : [];
}

/** What decides whether it is reached: its own tests, or a function's calls and early returns. */
function controlOf(subject: Subject): Step[] {
  if ('parameters' in subject) {
    const tests = returns(subject).flatMap(({ branch }) => conditionsOf(branch));
    return [
      ...tests.map((test): Step => ['value', test]),
      ...callsOf(subject).map((call): Step => ['address', call]),
    ];
  }
  const around = isVariable(subject) ? [] : [subject.loop, subject.branch];
  return around.flatMap(conditionsOf).map((test) => ['value', test]);
}

/** Everything that the answers depend on. With `control`, also what decides which statements run. */
export function influences(
  program: Program,
  questions: Question[],
  { control = false } = {},
): Set<Subject> {
  const found = new Set<Subject>();
  const asked = new Map<Step[0], Set<Subject>>();
  const steps: Step[] = [...questions];
  for (const [aspect, subject] of steps) {
    const seen = asked.get(aspect) ?? new Set();
    if (!subject || seen.has(subject)) {
      continue;
    }
    asked.set(aspect, seen.add(subject));
    steps.push(...stepsFrom(aspect, subject, program));
    // No mistake can change where an array is.
    const isFixed = aspect === 'value' && isVariable(subject) && subject.type.kind === 'array';
    const reached =
      aspect === 'writes' || isFixed ? [] : [subject, control ? subject.owner : undefined];
    for (const one of reached.filter((each) => each !== undefined)) {
      steps.push(...(control && !found.has(one) ? controlOf(one) : []));
      found.add(one);
    }
  }
  return found;
}

/** The same for subjects, whose every aspect counts. */
export function influencesOn(program: Program, subjects: (Subject | undefined)[]): Set<Subject> {
  const expressions = subjects.flatMap((subject) => {
    if (!subject || 'parameters' in subject) {
      return [];
    }
    return isVariable(subject) ? subject.uses : [subject];
  });
  return influences(
    program,
    expressions.map((expression) => ['contents', expression]),
  );
}
