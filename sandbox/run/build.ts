// Compiles and links C in a jail, for both lanes.
import { isDeepStrictEqual } from 'node:util';
import { readFileSync } from 'node:fs';
import type { FileSet } from '../../common/files.ts';
import { ingredientsOf, type Build, type Ingredients } from '../build.ts';
import { locateIn, type Finding, type Locate } from '../finding.ts';
import { perLane, type PerLane } from '../lanes.ts';
import { packagePath } from '../package-files.ts';
import type { Supervisor } from '../protocol/supervisor.ts';
import { explainPoison, GUARD_HEADER, guardFindings } from '../toolchain/checker-guard.ts';
import { ARRAY_CHECKS, compileCommand, parseGcc } from '../toolchain/gcc.ts';
import { linkCommand, parseLinker, withMargins } from '../toolchain/linker.ts';
import { parseSymbols, symbolsCommand, type Symbols } from '../toolchain/objdump.ts';
import { isSelfContained, needsNoLibraries } from '../toolchain/self-contained.ts';
import { BuildFailure, makeForBoth, productOf, runTool } from './build-tools.ts';

export interface Compiled {
  objects: PerLane<Buffer[]>;
  /** Of the sources themselves. */
  symbols: Symbols;
  /** Of the C files that the exercise provides, whose objects are among these. */
  providedSymbols?: Symbols;
  warnings: Finding[];
}

/** A program, linked for each lane's harness to load. */
export interface Library {
  files: PerLane<Buffer>;
  isSelfContained: boolean;
}

const LIBRARIES = { valgrind: 'checked', sanitizers: 'unchecked' } as const;

/** In characters. A longer one would use up the time that a pair has, and be compiled again. */
const LONGEST_PAIRED_SOURCE = 64_000;

export function numbered(objects: Buffer[], stem = 'part'): FileSet<Buffer | string> {
  return Object.fromEntries(objects.map((object, index) => [`${stem}-${index}.o`, object]));
}

interface CompiledFile {
  objects: PerLane<Buffer>;
  /** Of its symbols. */
  listing: string;
  warnings: Finding[];
}

async function compileFile(
  jail: Supervisor,
  name: string,
  files: FileSet,
  { flags, checks, locate }: { flags: string[]; checks: string[]; locate: Locate },
): Promise<CompiledFile> {
  let warnings: Finding[] | undefined;
  try {
    const made = await makeForBoth(
      jail,
      files,
      (lane, output) => ({
        command: compileCommand(jail.toolchain.gcc, lane, [
          ...flags,
          ...(lane === 'sanitizers' ? checks : []),
          '-o',
          output,
          `./${name}`,
        ]),
        // This compile is the quicker, so its core is free until the other ends.
        ...(lane === 'valgrind' && { sequel: symbolsCommand(output) }),
      }),
      (result, output) => {
        const findings = parseGcc(result.stderr.toString(), locate).map(explainPoison);
        const object = productOf(result, output, findings, 'gcc');
        warnings ??= findings.slice(0, 100);
        return { object, listing: result.stdout.toString() };
      },
      { isHeavy: (files[name]?.length ?? 0) > LONGEST_PAIRED_SOURCE },
    );
    const objects = perLane((lane) => made[lane].object);
    return { objects, listing: made.valgrind.listing, warnings: warnings ?? [] };
  } catch (error) {
    // The source compiled as it is. Our macros are in its way, as when it has a strcpy of its own.
    if (error instanceof BuildFailure && warnings && checks.length > 0) {
      return compileFile(jail, name, files, { flags, checks: [], locate });
    }
    throw error;
  }
}

export function cFilesIn(files: FileSet): string[] {
  return Object.keys(files).filter((name) => name.endsWith('.c'));
}

/** Compiles the named files among `files`. */
async function compile(
  jail: Supervisor,
  names: string[],
  files: FileSet,
  options: { flags: string[]; checks: string[]; locate: Locate },
): Promise<Compiled> {
  const warnings: Finding[] = [];
  const compiled: CompiledFile[] = [];
  for (const name of names) {
    const made = await compileFile(jail, name, files, options);
    compiled.push(made);
    // A header's warning comes again with each file that includes it.
    warnings.push(
      ...made.warnings.filter((one) => !warnings.some((known) => isDeepStrictEqual(known, one))),
    );
  }
  const objects = perLane((lane) => compiled.map((made) => made.objects[lane]));
  const listing = compiled.map((made) => made.listing).join('');
  return { objects, warnings, symbols: parseSymbols(listing, options.locate) };
}

function studentIngredients(sources: FileSet, build: Build): { files: FileSet; flags: string[] } {
  const { files, flags, includes } = ingredientsOf(build);
  return {
    files: { ...sources, '.guard.h': GUARD_HEADER, ...files },
    flags: [...flags, '-gdwarf-4', '-include', '.guard.h', ...includes],
  };
}

/** Provided code has no places, so that a fault inside it falls on the student's call. */
export async function compileStudent(
  jail: Supervisor,
  sources: FileSet,
  build: Build,
): Promise<Compiled> {
  const { files, flags } = studentIngredients(sources, build);
  // The sanitizers' compile is the slower, and they read only lines and function names.
  const options = { flags, checks: [...ARRAY_CHECKS, '-g1'], locate: locateIn(sources) };
  const own = await compile(jail, cFilesIn(sources), files, options);
  const providedNames = cFilesIn(build.provided);
  // It is compiled each time, since it may include a header of the student's.
  const provided =
    providedNames.length > 0
      ? await compile(jail, providedNames, files, options).catch(inProvidedCode)
      : undefined;
  const parts = provided ? [own, provided] : [own];
  const refusals = parts.flatMap(({ objects, symbols }) =>
    guardFindings(objects.valgrind, symbols),
  );
  if (refusals.length > 0) {
    throw new BuildFailure(refusals);
  }
  return {
    ...own,
    objects: perLane((lane) => parts.flatMap(({ objects }) => objects[lane])),
    ...(provided && { providedSymbols: provided.symbols }),
  };
}

function inProvidedCode(error: unknown): never {
  if (!(error instanceof BuildFailure)) {
    throw error;
  }
  const errors = error.findings.filter(({ severity }) => severity === 'error');
  throw new BuildFailure(
    errors.map((one) =>
      one.place
        ? one
        : {
            ...one,
            message: `the provided code does not compile with your headers: ${one.message}`,
          },
    ),
  );
}

/**
 * The calls as the student wrote them. An ordinary build has gcc's instead: `puts` for a `printf`,
 * and none at all for a small `memcpy`.
 */
export async function symbolsAsWritten(
  jail: Supervisor,
  sources: FileSet,
  build: Build,
): Promise<Symbols> {
  const { files, flags } = studentIngredients(sources, build);
  let listing = '';
  for (const name of cFilesIn(sources)) {
    const extra = [...flags, '-w', '-fno-builtin', '-D__NO_CTYPE', '-o', '.o', `./${name}`];
    const command = compileCommand(jail.toolchain.gcc, 'valgrind', extra);
    const result = await runTool(jail, { command, sequel: symbolsCommand('.o') }, files, '.o');
    productOf(result, '.o', [], 'gcc');
    listing += result.stdout.toString();
  }
  return parseSymbols(listing, locateIn(sources));
}

export interface DriverSource {
  source: string;
  build: Build;
  hidden: boolean;
}

/** A driver includes the exercise's header itself, after any macros of its own. */
export function driverIngredients({ build, hidden }: DriverSource): Omit<Ingredients, 'includes'> {
  const runtime = readFileSync(packagePath('sandbox/supervisor/harness/pointerlab.h'), 'utf8');
  // pointerlab.h is written in this standard, whichever the student must keep to.
  const { files, flags } = ingredientsOf({ ...build, options: { standard: 'gnu17' } });
  return {
    files: { 'pointerlab.h': runtime, ...files },
    // No debug information, and unused code discarded: neither build holds the other's cases.
    flags: [...flags, '-Og', '-fno-builtin', '-fno-inline', ...(hidden ? ['-DPL_HIDDEN'] : [])],
  };
}

/** Compiles a driver's visible cases, or its hidden ones. Never call it in a student's jail. */
export function compileDriver(jail: Supervisor, driver: DriverSource): Promise<Compiled> {
  const source = { 'driver.c': driver.source };
  const { files, flags } = driverIngredients(driver);
  return compile(
    jail,
    ['driver.c'],
    { ...source, ...files },
    { flags, checks: [], locate: locateIn(source) },
  );
}

export async function link(jail: Supervisor, parts: Compiled[], locate: Locate): Promise<Library> {
  const symbols = parts.flatMap((part) => [
    part.symbols,
    ...(part.providedSymbols ? [part.providedSymbols] : []),
  ]);
  const inputs = perLane((lane) =>
    numbered(
      parts.flatMap(({ objects }) => objects[lane]),
      lane,
    ),
  );
  const files = await makeForBoth(
    jail,
    { ...inputs.valgrind, ...inputs.sanitizers },
    (lane, output) => ({
      command: linkCommand(
        lane === 'sanitizers' ? withMargins(Object.keys(inputs[lane])) : Object.keys(inputs[lane]),
        output,
        needsNoLibraries(symbols) ? 'none' : LIBRARIES[lane],
      ),
    }),
    (result, output) =>
      productOf(result, output, parseLinker(result.stderr.toString(), locate), 'linker'),
  );
  return { files, isSelfContained: isSelfContained(symbols) };
}
