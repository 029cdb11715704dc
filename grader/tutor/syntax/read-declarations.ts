// Declares variables and typedefs, and reads an initialiser as assignments.
import type { Node } from 'web-tree-sitter';
import { decayed, isNumber, type CType } from './c-type.ts';
import type { Expression, Variable } from './program.ts';
import { readExpression } from './read-expressions.ts';
import { readDeclarator, readSpecifier, type Declared } from './read-types.ts';
import { addExpression, deeper, hasStorageClass, lineOf, type Reader } from './reader.ts';

const MOST_ITEMS_FOLLOWED = 16;

export function declare(
  reader: Reader,
  { nameNode, type, length }: Declared,
  storage: Variable['storage'],
): Variable | undefined {
  if (!nameNode) {
    return undefined;
  }
  const { program, file, owner } = reader;
  const variable: Variable = {
    id: program.variables.length,
    name: nameNode.text,
    type: storage === 'parameter' ? decayed(type) : type,
    storage,
    declaredAsArray: type.kind === 'array',
    length,
    initialised: storage !== 'local',
    owner,
    uses: [],
    file,
    line: lineOf(reader, nameNode),
  };
  program.variables.push(variable);
  reader.scope.variables.set(variable.name, variable);
  (storage === 'parameter' ? owner?.parameters : owner?.locals)?.push(variable);
  return variable;
}

/** All its declarations are one variable, which has the type and the place of its definition. */
function declareShared(
  reader: Reader,
  declared: Declared,
  isExtern: boolean,
): Variable | undefined {
  const { nameNode, type, length } = declared;
  const known = nameNode && reader.externals.get(nameNode.text);
  if (!known) {
    const variable = declare({ ...reader, owner: undefined }, declared, 'global');
    if (variable) {
      reader.externals.set(variable.name, variable);
    }
    return variable;
  }
  reader.scope.variables.set(known.name, known);
  return isExtern
    ? known
    : Object.assign(known, { type, length, file: reader.file, line: lineOf(reader, nameNode) });
}

/** The length of an array whose brackets are empty. */
function lengthGivenBy({ name, type, items }: Expression): number | undefined {
  if (type.kind === 'array') {
    return type.length;
  }
  const isPlainList =
    name === 'initializer_list' && items.every((item) => item.name !== 'initializer_pair');
  return isPlainList ? items.length : undefined;
}

function initialise(reader: Reader, variable: Variable, declarator: Node, value: Node): void {
  const right = readExpression(reader, value);
  if (variable.type.kind === 'array' && !variable.length) {
    variable.type = { ...variable.type, length: lengthGivenBy(right) };
  }
  variable.initialised = true;
  const { name, type } = variable;
  const left = addExpression(reader, declarator, {
    kind: 'name',
    name,
    text: name,
    variable,
    type,
  });
  addStore(reader, declarator, left, right);
}

/** The member or element that an item of a list fills, unless it is only a number in an array. */
function partFilled(
  whole: Expression,
  position: number,
  designator: string | undefined,
): Pick<Expression, 'kind' | 'name' | 'text' | 'type'> | undefined {
  const { type, text } = whole;
  if (type.kind === 'struct') {
    const name = designator ?? [...type.fields.keys()][position] ?? '';
    const field = type.fields.get(name);
    return field && { kind: 'member', name, text: `${text}.${name}`, type: field };
  }
  return type.kind === 'array' && !isNumber(type.of)
    ? { kind: 'index', name: designator ?? '', text: `${text}[${position}]`, type: type.of }
    : undefined;
}

/** A list in braces also counts as a store to each member or element, so that values can be followed. */
function addStore(reader: Reader, node: Node, left: Expression, right: Expression): void {
  const { type } = left;
  addExpression(reader, node, { kind: 'assign', name: '=', left, right, type, initialiser: true });
  const items = right.name === 'initializer_list' ? right.items.slice(0, MOST_ITEMS_FOLLOWED) : [];
  for (const [position, item] of items.entries()) {
    const isNamed = item.name === 'initializer_pair';
    const value = isNamed ? item.items.at(-1) : item;
    const part = partFilled(left, position, isNamed ? item.items[0]?.text.slice(1) : undefined);
    if (value && part && value.value !== 0) {
      addStore(deeper(reader), node, addExpression(reader, node, { ...part, left }), value);
    }
  }
}

function nameType(reader: Reader, name: string, type: CType): void {
  if (type.kind === 'struct' && type.name === 'struct') {
    type.name = name;
  }
  reader.scope.types.set(name, type);
}

export function readDeclaration(reader: Reader, node: Node): void {
  const base = readSpecifier(reader, node.childForFieldName('type'));
  const isStatic = hasStorageClass(node, 'static');
  const isExtern = hasStorageClass(node, 'extern');
  const inFunction = isStatic || isExtern ? 'static' : 'local';
  for (const declarator of node.childrenForFieldName('declarator')) {
    const declared = readDeclarator(reader, declarator, base);
    if (node.type === 'type_definition') {
      nameType(reader, declared.nameNode?.text ?? '', declared.type);
      continue;
    }
    const isShared = declared.type.kind !== 'function' && (reader.owner ? isExtern : !isStatic);
    const variable = isShared
      ? declareShared(reader, declared, isExtern)
      : declare(reader, declared, reader.owner ? inFunction : 'global');
    const value = declarator.childForFieldName('value');
    if (variable && value) {
      initialise(reader, variable, declarator, value);
    }
  }
}
