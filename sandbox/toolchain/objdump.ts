import type { Place } from '../../common/files.ts';
import type { Locate } from '../finding.ts';

export function symbolsCommand(object: string): string[] {
  return ['/usr/bin/objdump', '--syms', '--reloc', '--line-numbers', object];
}

export interface Reference {
  /** A symbol or a section. */
  target: string;
  place: Place | undefined;
}

export interface Symbols {
  /** What other files can use. */
  exported: Set<string>;
  /** What is used here and defined elsewhere. */
  imported: Set<string>;
  sectionOf: Map<string, string>;
  referencesFrom: Map<string, Reference[]>;
}

const SYMBOL = /^[0-9a-f]{16} (.{7}) (\S+)\t[0-9a-f]{16} (?:\.\w+ )?(.+)$/;
const SECTION = /^RELOCATION RECORDS FOR \[(.+)\]:$/;
const LINE = /^(\S+):(\d+)(?: \(discriminator \d+\))?$/;
const RELOCATION = /^[0-9a-f]{16} R_\w+ +(\S+?)(?:[+-]0x[0-9a-f]+)?$/;

export function parseSymbols(output: string, locate: Locate): Symbols {
  const symbols: Symbols = {
    exported: new Set(),
    imported: new Set(),
    sectionOf: new Map(),
    referencesFrom: new Map(),
  };
  let references: Reference[] = [];
  let place: Place | undefined;

  for (const text of output.split('\n')) {
    const [, flags, section, name] = SYMBOL.exec(text) ?? [];
    if (flags !== undefined && section !== undefined && name !== undefined) {
      if (section === '*UND*') {
        symbols.imported.add(name);
      } else {
        symbols.sectionOf.set(name, section);
        if (!flags.startsWith('l')) {
          symbols.exported.add(name);
        }
      }
    }
    const [, heading] = SECTION.exec(text) ?? [];
    if (heading !== undefined) {
      references = symbols.referencesFrom.get(heading) ?? [];
      symbols.referencesFrom.set(heading, references);
      place = undefined;
    }
    const [, path, line] = LINE.exec(text) ?? [];
    if (path !== undefined) {
      place = locate(path, Number(line));
    }
    const [, target] = RELOCATION.exec(text) ?? [];
    if (target !== undefined) {
      references.push({ target, place });
    }
  }
  return symbols;
}

/** The library functions that the named functions can reach, each with its first use. */
export function reachableImports(
  symbols: Symbols,
  roots: string[],
): Map<string, Place | undefined> {
  const imports = new Map<string, Place | undefined>();
  const sectionOf = (name: string): string => symbols.sectionOf.get(name) ?? name;
  const sections = new Set([...roots.map(sectionOf), '.init_array', '.fini_array']);
  for (const section of sections) {
    for (const { target, place } of symbols.referencesFrom.get(section) ?? []) {
      if (!symbols.imported.has(target) || symbols.exported.has(target)) {
        sections.add(sectionOf(target));
        continue;
      }
      // glibc's headers rename scanf and strtol, among others, to a version for the standard.
      const name = target.replace(/^__isoc\d\d_/, '');
      imports.set(name, imports.get(name) ?? place);
    }
  }
  return imports;
}
