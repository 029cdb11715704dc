// Builds the library that gdb watches, from sources that have already been built for grading.
import type { FileSet } from '../../common/files.ts';
import { ingredientsOf, type Build } from '../build.ts';
import type { Finding } from '../finding.ts';
import type { Supervisor } from '../protocol/supervisor.ts';
import { productOf, runTool } from '../run/build-tools.ts';
import { cFilesIn, numbered } from '../run/build.ts';
import { assemblyCommand } from '../toolchain/gcc.ts';
import { linkCommand } from '../toolchain/linker.ts';
import { instrument } from './instrument.ts';
import { WRAPPED } from './library-calls.ts';
import { exportsOf, renameSymbols } from './rename-symbols.ts';
import { trackUnset } from './track-unset.ts';

interface Program {
  sources: FileSet;
  build: Build;
  warnings: Finding[];
  /** From buildTracedDriver. */
  driver: Buffer | undefined;
}

const RUNTIME = '/opt/pointerlab/tracer.o';
/** A variable that is added to each C file, by which gdb finds that file's globals. */
export const FILE_MARKERS = { own: '__pointerlab_own', provided: '__pointerlab_provided' };

/** gcc returns NULL in place of a local's address, unless the address goes through a variable. */
function keepReturnedLocals(file: string, text: string, warnings: Finding[]): string {
  const lines = new Set(
    warnings
      .filter(({ option, place }) => option === '-Wreturn-local-addr' && place?.file === file)
      .map(({ place }) => place?.line),
  );
  const keep = (code: string): string =>
    code.replace(/\breturn\b([^;"']+);/, 'return ({ void *__pointerlab = ($1); __pointerlab; });');
  return text
    .split('\n')
    .map((code, index) => (lines.has(index + 1) ? keep(code) : code))
    .join('\n');
}

export function requireTraceToolchain({ toolchain }: Supervisor): void {
  if (Number.parseInt(toolchain.gcc) < 12 || process.arch !== 'x64') {
    throw new Error('Traces need x86-64, and gcc 12 or later in the sandbox.');
  }
}

export async function assemble(jail: Supervisor, assembly: string): Promise<Buffer> {
  const files = { '.s': Buffer.from(assembly, 'latin1') };
  const result = await runTool(jail, ['/usr/bin/as', '-o', '.o', '.s'], files, '.o');
  return productOf(result, '.o', [], 'gcc');
}

async function compile(
  jail: Supervisor,
  file: string,
  { sources, build, warnings }: Program,
): Promise<{ file: string; assembly: string; dump: string }> {
  const { files: provided, flags, includes } = ingredientsOf(build);
  const own = Object.entries(sources).map(([name, text]): [string, string] => [
    name,
    keepReturnedLocals(name, text, warnings),
  ]);
  const files = { ...Object.fromEntries(own), ...provided };
  const marker = Object.hasOwn(sources, file) ? FILE_MARKERS.own : FILE_MARKERS.provided;
  const marked = `${files[file]}\n\nstatic char ${marker} __attribute__((__used__));\n`;
  const compiled = await runTool(
    jail,
    assemblyCommand(jail.toolchain.gcc, [...flags, ...includes, '-o', '.s', `./${file}`]),
    { ...files, [file]: marked },
    '.s',
  );
  const assembly = productOf(compiled, '.s', [], 'gcc').toString('latin1');
  return { file, assembly, dump: compiled.stdout.toString('latin1') };
}

export async function buildTraced(jail: Supervisor, program: Program): Promise<Buffer> {
  requireTraceToolchain(jail);
  const { sources, build, warnings, driver } = program;
  const compiled = [];
  for (const file of cFilesIn({ ...sources, ...build.provided })) {
    compiled.push(await compile(jail, file, program));
  }
  const exported = compiled.flatMap(({ assembly }) => exportsOf(assembly));
  const canFallOffEnd = warnings.some(({ option }) => option === '-Wreturn-type');
  const parts: Buffer[] = [];
  for (const { file, assembly, dump } of compiled) {
    const renamed = renameSymbols(assembly, exported);
    const hooked = trackUnset(instrument(renamed, { file, sources, dump, canFallOffEnd }));
    parts.push(await assemble(jail, hooked));
  }

  const objects = numbered(driver ? [...parts, driver] : parts);
  const command = [
    ...linkCommand([RUNTIME, ...Object.keys(objects)], 'program.so', 'unchecked'),
    ...WRAPPED.map((name) => `--wrap=${name}`),
  ];
  return productOf(await runTool(jail, command, objects, 'program.so'), 'program.so', [], 'gcc');
}
