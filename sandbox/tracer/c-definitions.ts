// Reads the constants and structs of the tracer's own C, which is their one definition. It knows
// only the plain forms that those files use.
import { readFileSync } from 'node:fs';
import { packagePath } from '../package-files.ts';

export interface Member {
  type: string;
  name: string;
}

export interface Definitions {
  /** Each enumerator, and each macro that is a string, a number or a power of two. */
  constants: Record<string, number | string>;
  structs: Record<string, Member[]>;
}

const MACRO = /^#define (\w+) (?:"(.*)"|(\d+|0x[\da-f]+)|\(1(?:UL)? << (\w+)\))$/gm;
const ENUM = /^enum [\w ]*\{(.*?)\};/gms;
const STRUCT = /^struct (\w+) \{(.*?)\};/gms;
const MEMBER = /(\w[\w ]* \**)(\w+)(?:\[\w+\])?;/g;

export function parseDefinitions(source: string): Definitions {
  const code = source.replaceAll(/\/\*.*?\*\//gs, '');
  const constants: Definitions['constants'] = {};
  const valueOf = (word = ''): number => Number(constants[word] ?? word);
  for (const [, name = '', text, number, shift] of code.matchAll(MACRO)) {
    constants[name] = text ?? (shift ? 2 ** valueOf(shift) : valueOf(number));
  }
  for (const [, body = ''] of code.matchAll(ENUM)) {
    let value = -1;
    for (const [, name = '', given] of body.matchAll(/(\w+)(?: = (\w+))?/g)) {
      value = given ? valueOf(given) : value + 1;
      constants[name] = value;
    }
  }
  const structs: Definitions['structs'] = {};
  for (const [, tag = '', body = ''] of code.matchAll(STRUCT)) {
    const members = [...body.matchAll(MEMBER)];
    structs[tag] = members.map(([, type = '', name = '']) => ({ type: type.trim(), name }));
  }
  return { constants, structs };
}

/** Paths are from runtime/. */
export function runtimeSource(...paths: string[]): string {
  return paths
    .map((path) => readFileSync(packagePath('sandbox/tracer/runtime', path), 'utf8'))
    .join('');
}

export const DEFINITIONS = parseDefinitions(
  runtimeSource('tracer.h', 'marks.h', 'effects.h', '../../supervisor/harness/harness.c'),
);

function defined<Value>(table: Record<string, Value>, name: string): Value {
  const value = table[name];
  if (value === undefined) {
    throw new Error(`The tracer's C does not define ${name}.`);
  }
  return value;
}

export function cNumber(name: string): number {
  return Number(defined(DEFINITIONS.constants, name));
}

export function cString(name: string): string {
  return String(defined(DEFINITIONS.constants, name));
}

export function cMembers(struct: string): Member[] {
  return defined(DEFINITIONS.structs, struct);
}
