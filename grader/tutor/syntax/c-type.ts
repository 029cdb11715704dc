// C's types, as far as the tutor needs them. Sizes are those of 64-bit Linux.

export type CType =
  | { kind: 'integer'; name: string; size: number; unsigned: boolean }
  | { kind: 'floating'; name: string; size: number }
  | { kind: 'pointer'; to: CType }
  | { kind: 'array'; of: CType; length: number | undefined }
  | { kind: 'struct'; name: string; fields: Map<string, CType>; isUnion: boolean }
  | { kind: 'function'; returns: CType; parameters: CType[] }
  | { kind: 'void' }
  // Its name, such as FILE, comes from a header that is not parsed.
  | { kind: 'unknown'; name?: string };

export const UNKNOWN: CType = { kind: 'unknown' };
export const VOID: CType = { kind: 'void' };
export const INT: CType = { kind: 'integer', name: 'int', size: 4, unsigned: false };
export const CHAR: CType = { kind: 'integer', name: 'char', size: 1, unsigned: false };
export const SIZE_T: CType = { kind: 'integer', name: 'size_t', size: 8, unsigned: true };
export const DOUBLE: CType = { kind: 'floating', name: 'double', size: 8 };

export function pointerTo(to: CType): CType {
  return { kind: 'pointer', to };
}

/** A type written with keywords, or one of the standard headers' integer names. */
export function builtInType(words: string[]): CType {
  const name = words.join(' ');
  const has = (...options: string[]): boolean => options.some((word) => words.includes(word));
  const exact = /^(u?)int(8|16|32|64)_t$/.exec(name);
  if (exact) {
    return { kind: 'integer', name, size: Number(exact[2]) / 8, unsigned: exact[1] === 'u' };
  }
  if (has('float', 'double')) {
    return { kind: 'floating', name, size: has('float') ? 4 : has('long') ? 16 : 8 };
  }
  const sizes: [boolean, number][] = [
    [has('char', 'bool', '_Bool'), 1],
    [has('short'), 2],
    [has('long', 'size_t', 'ssize_t', 'ptrdiff_t', 'intptr_t', 'uintptr_t'), 8],
    [has('int', 'signed', 'unsigned', 'pid_t', 'key_t'), 4],
  ];
  const size = sizes.find(([applies]) => applies)?.[1];
  if (size === undefined) {
    return name === 'void' ? VOID : UNKNOWN;
  }
  return { kind: 'integer', name, size, unsigned: has('unsigned', 'size_t', 'uintptr_t') };
}

/** What a pointer points to, or what an array holds. */
export function elementOf(type: CType | undefined): CType {
  return type?.kind === 'pointer' ? type.to : type?.kind === 'array' ? type.of : UNKNOWN;
}

/** The declared length of an array, if it is a constant. */
export function lengthOf(type: CType | undefined): number | undefined {
  return type?.kind === 'array' ? type.length : undefined;
}

/** Each struct has one `CType`. Types that are unknown cannot be told apart. */
export function isSameType(left: CType, right: CType): boolean {
  return left === right || (left.kind === 'unknown' && right.kind === 'unknown');
}

export function isAddress(type: CType | undefined): boolean {
  return type?.kind === 'pointer' || type?.kind === 'array';
}

export function isNumber(type: CType | undefined): boolean {
  return type?.kind === 'integer' || type?.kind === 'floating';
}

export function isText(type: CType | undefined): boolean {
  const element = elementOf(type);
  return element.kind === 'integer' && element.name === 'char';
}

export function decayed(type: CType): CType {
  return type.kind === 'array' ? pointerTo(type.of) : type;
}

/** How many times it can be dereferenced. */
export function depthOf(type: CType): number {
  return isAddress(type) ? 1 + depthOf(elementOf(type)) : 0;
}

export function innermost(type: CType): CType {
  return isAddress(type) ? innermost(elementOf(type)) : type;
}

const DEEPEST_STRUCT = 4;

function layoutOf(type: CType, depth: number): { size: number; alignment: number } | undefined {
  if (type.kind === 'integer' || type.kind === 'floating' || type.kind === 'pointer') {
    const size = type.kind === 'pointer' ? 8 : type.size;
    return { size, alignment: size };
  }
  if (type.kind === 'array') {
    const element = layoutOf(type.of, depth);
    const isFlexibleMember = depth > 0 && type.length === undefined;
    const length = isFlexibleMember ? 0 : type.length;
    return element && length !== undefined
      ? { ...element, size: element.size * length }
      : undefined;
  }
  if (
    type.kind !== 'struct' ||
    type.fields.size === 0 ||
    type.fields.size > 40 ||
    depth > DEEPEST_STRUCT
  ) {
    return undefined;
  }
  let size = 0;
  let alignment = 1;
  for (const field of type.fields.values()) {
    const layout = layoutOf(field, depth + 1);
    if (!layout) {
      return undefined;
    }
    const offset = type.isUnion ? 0 : Math.ceil(size / layout.alignment) * layout.alignment;
    size = Math.max(size, offset + layout.size);
    alignment = Math.max(alignment, layout.alignment);
  }
  return { size: Math.ceil(size / alignment) * alignment, alignment };
}

const knownSizes = new WeakMap<CType, number>();

export function sizeOf(type: CType | undefined): number | undefined {
  const size = type && (knownSizes.get(type) ?? layoutOf(type, 0)?.size);
  if (type && size !== undefined) {
    knownSizes.set(type, size);
  }
  return size;
}

/** The type as C writes it, such as `int (*)[3]`. */
export function spell(type: CType, declarator = ''): string {
  switch (type.kind) {
    case 'pointer':
      return spell(type.to, type.to.kind === 'array' ? `(*${declarator})` : `*${declarator}`);
    case 'array':
      return spell(type.of, `${declarator}[${type.length ?? ''}]`);
    default:
      return `${'name' in type ? type.name : type.kind} ${declarator}`.trim();
  }
}
