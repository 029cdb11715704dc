// Which variables an edit may name at a place, and what type an expression has.
import {
  builtInType,
  CHAR,
  DOUBLE,
  elementOf,
  INT,
  isAddress,
  pointerTo,
  spell,
  UNKNOWN,
  type CType,
} from '../../tutor/syntax/c-type.ts';
import { LIBRARY_RESULTS } from '../../tutor/syntax/library.ts';
import type { Program } from '../../tutor/syntax/program.ts';
import {
  ancestors,
  calledName,
  child,
  declaratorsOf,
  declaredName,
  named,
  operatorOf,
  within,
  type Node,
} from './tree.ts';

export interface Visible {
  name: string;
  type: CType;
  declarator: Node;
}

export interface Scope {
  /** Nearest first. */
  visibleAt: (node: Node) => Visible[];
  typeOf: (node: Node | undefined) => CType;
}

const ARITHMETIC = new Set(['+', '-', '*', '/', '%']);

/** Types that one can stand for another without a complaint from gcc have the same family. */
export function familyOf(type: CType): string {
  if (isAddress(type)) {
    return `${spell(elementOf(type))} *`;
  }
  return type.kind === 'integer' && type.size > 1 ? 'int' : spell(type);
}

function declaratorsIn(scope: Node): Node[] {
  const holders =
    scope.type === 'function_definition'
      ? within(child(scope, 'declarator')).filter(({ type }) => type === 'parameter_declaration')
      : scope.children.filter(({ type }) => type === 'declaration');
  return holders.flatMap(declaratorsOf);
}

export function scopeOf(program: Program, file: string): Scope {
  const variables = new Map(
    program.variables
      .filter((variable) => variable.file === file)
      .map((variable) => [`${variable.name} ${variable.line}`, variable.type]),
  );
  const declared = new Map<Node, Visible[]>();

  function declaredIn(scope: Node): Visible[] {
    const found =
      declared.get(scope) ??
      declaratorsIn(scope)
        .flatMap((declarator) => {
          const name = declaredName(declarator);
          const type = name && variables.get(`${name.text} ${name.line}`);
          return type && type.kind !== 'function' ? { name: name.text, type, declarator } : [];
        })
        .toReversed();
    declared.set(scope, found);
    return found;
  }

  function visibleAt(node: Node): Visible[] {
    const all = ancestors(node)
      .flatMap(declaredIn)
      .filter(({ declarator }) => declarator.start <= node.start);
    return all.filter(({ name }, index) => all.findIndex((one) => one.name === name) === index);
  }

  function typeOfOperation(node: Node): CType {
    const sides = [typeOf(child(node, 'left')), typeOf(child(node, 'right'))];
    const addresses = sides.filter(isAddress);
    if (!ARITHMETIC.has(operatorOf(node)) || addresses.length === 2) {
      return INT;
    }
    return addresses[0] ?? sides.find(({ kind }) => kind === 'floating') ?? INT;
  }

  function typeOf(node: Node | undefined): CType {
    switch (node?.type) {
      case 'identifier':
        return (
          visibleAt(node).find(({ name }) => name === node.text)?.type ??
          (/^(?!NULL$)[A-Z_\d]+$/.test(node.text) ? INT : UNKNOWN)
        );
      case 'number_literal':
        return node.text.includes('.') ? DOUBLE : INT;
      case 'char_literal':
        return CHAR;
      case 'string_literal':
        return pointerTo(CHAR);
      case 'sizeof_expression':
        return INT;
      case 'parenthesized_expression':
        return typeOf(named(node)[0]);
      case 'assignment_expression':
        return typeOf(child(node, 'left'));
      case 'update_expression':
      case 'unary_expression':
        return operatorOf(node) === '!' ? INT : typeOf(child(node, 'argument'));
      case 'subscript_expression':
        return elementOf(typeOf(child(node, 'argument')));
      case 'pointer_expression':
        return (operatorOf(node) === '*' ? elementOf : pointerTo)(typeOf(child(node, 'argument')));
      case 'field_expression':
        return fieldsBeside(node, typeOf).get(child(node, 'field')?.text ?? '') ?? UNKNOWN;
      case 'cast_expression':
        return child(node, 'type')?.text.includes('*')
          ? pointerTo(UNKNOWN)
          : builtInType(child(node, 'type')?.text.split(/\s+/) ?? []);
      case 'call_expression':
        return (
          program.functions.find(({ name }) => name === calledName(node))?.returns ??
          LIBRARY_RESULTS.get(calledName(node)) ??
          UNKNOWN
        );
      case 'binary_expression':
        return typeOfOperation(node);
      default:
        return UNKNOWN;
    }
  }

  return { visibleAt, typeOf };
}

/** The fields of the struct that `a.b` or `a->b` reaches into. */
export function fieldsBeside(member: Node, typeOf: Scope['typeOf']): Map<string, CType> {
  const holder = typeOf(child(member, 'argument'));
  const struct = operatorOf(member) === '->' ? elementOf(holder) : holder;
  return struct.kind === 'struct' ? struct.fields : new Map<string, CType>();
}
