import type { Node } from 'web-tree-sitter';
import { builtInType, decayed, INT, pointerTo, UNKNOWN, type CType } from './c-type.ts';
import type { Expression } from './program.ts';
import { childrenOf, deeper, scopeOf, type Reader } from './reader.ts';

export interface Declared {
  type: CType;
  nameNode: Node | undefined;
  /** The outermost length of an array. */
  length: Expression | undefined;
  parameters: Node[];
}

/** A typedef's name, or a macro that stands for a type. */
export function typeNamed(reader: Reader, name: string): CType | undefined {
  const macro = reader.macros.get(name);
  if (macro && !macro.parameters) {
    const declaration = childrenOf(reader.parse(`typedef ${macro.body}\n named;`)?.rootNode)[0];
    const others = new Map(reader.macros);
    others.delete(name);
    const valid = declaration?.type === 'type_definition' && !declaration.hasError;
    const type = valid
      ? readDescriptor(deeper(reader, { macros: others }), declaration).type
      : UNKNOWN;
    return type.kind === 'unknown' ? undefined : type;
  }
  const standard = builtInType([name]);
  const scope = scopeOf(reader, name);
  return scope ? scope.types.get(name) : standard.kind === 'unknown' ? undefined : standard;
}

function readStruct(reader: Reader, node: Node): CType {
  const isUnion = node.type === 'union_specifier';
  const tag = node.childForFieldName('name')?.text;
  const name = `${isUnion ? 'union' : 'struct'} ${tag ?? ''}`.trim();
  const body = node.childForFieldName('body');
  const known =
    tag === undefined ? undefined : (body ? reader.scope : scopeOf(reader, name))?.types.get(name);
  const type: CType =
    known?.kind === 'struct' ? known : { kind: 'struct', name, isUnion, fields: new Map() };
  if (tag !== undefined && !known) {
    reader.scope.types.set(name, type);
  }
  for (const member of childrenOf(body)) {
    const base = readSpecifier(reader, member.childForFieldName('type'));
    const declarators = member.childrenForFieldName('declarator');
    for (const declarator of declarators) {
      const field = readDeclarator(reader, declarator, base);
      type.fields.set(field.nameNode?.text ?? '', field.type);
    }
    // An unnamed member or a bit-field leaves the size unknown.
    if (
      declarators.length === 0 ||
      childrenOf(member).some((part) => part.type === 'bitfield_clause')
    ) {
      type.fields.set('', UNKNOWN);
    }
  }
  return type;
}

function readEnum(reader: Reader, node: Node): CType {
  let next: number | undefined = 0;
  for (const enumerator of childrenOf(node.childForFieldName('body'))) {
    const given = enumerator.childForFieldName('value');
    const value: number | undefined = given ? reader.readExpression(reader, given).value : next;
    reader.scope.constants.set(enumerator.childForFieldName('name')?.text ?? '', value);
    next = value === undefined ? undefined : value + 1;
  }
  return INT;
}

export function readSpecifier(outer: Reader, node: Node | null): CType {
  const reader = deeper(outer);
  switch (node?.type) {
    case 'primitive_type':
    case 'type_identifier':
      return typeNamed(reader, node.text) ?? { kind: 'unknown', name: node.text };
    case 'sized_type_specifier':
      return builtInType(node.children.map(({ text }) => text));
    case 'struct_specifier':
    case 'union_specifier':
      return readStruct(reader, node);
    case 'enum_specifier':
      return readEnum(reader, node);
    default:
      return UNKNOWN;
  }
}

/** A declarator reads from the outside in: each layer wraps the type so far. */
export function readDeclarator(outer: Reader, declarator: Node | null, base: CType): Declared {
  const declared: Declared = { type: base, nameNode: undefined, length: undefined, parameters: [] };
  let reader = outer;
  for (let node = declarator; node;) {
    reader = deeper(reader);
    const layer = node.type.replace('abstract_', '');
    if (layer === 'pointer_declarator') {
      declared.type = pointerTo(declared.type);
      declared.length = undefined;
    } else if (layer === 'array_declarator') {
      const size = node.childForFieldName('size');
      declared.length = size?.isNamed ? reader.readExpression(reader, size) : undefined;
      declared.type = { kind: 'array', of: declared.type, length: declared.length?.value };
    } else if (layer === 'function_declarator') {
      declared.parameters = childrenOf(node.childForFieldName('parameters')).filter(
        ({ type, text }) => type === 'parameter_declaration' && text !== 'void',
      );
      const inPrototype = { ...reader, owner: undefined };
      const parameters = declared.parameters.map((one) =>
        decayed(readDescriptor(inPrototype, one).type),
      );
      declared.type = { kind: 'function', returns: declared.type, parameters };
    } else if (!layer.endsWith('_declarator')) {
      return { ...declared, nameNode: node };
    }
    const isWrapper = layer === 'parenthesized_declarator' || layer === 'attributed_declarator';
    node = isWrapper ? (childrenOf(node)[0] ?? null) : node.childForFieldName('declarator');
  }
  return declared;
}

/** Anything with one type and at most one declarator: a parameter, or the type in a cast. */
export function readDescriptor(reader: Reader, node: Node): Declared {
  const base = readSpecifier(reader, node.childForFieldName('type'));
  return readDeclarator(reader, node.childForFieldName('declarator'), base);
}
