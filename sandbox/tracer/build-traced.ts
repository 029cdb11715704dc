// Builds the library that gdb watches, from a source that has already been built for grading.
import { onlyFile, type FileSet } from '../../common/files.ts';
import { ingredientsOf, type Build } from '../build.ts';
import type { Finding } from '../finding.ts';
import type { Supervisor } from '../protocol/supervisor.ts';
import { numbered, productOf, runTool } from '../run/build.ts';
import { assemblyCommand } from '../toolchain/gcc.ts';
import { linkCommand } from '../toolchain/linker.ts';
import { instrument } from './instrument.ts';
import { WRAPPED } from './library-calls.ts';
import { renameSymbols } from './rename-symbols.ts';
import { trackUnset } from './track-unset.ts';

interface Program {
  sources: FileSet;
  build: Build;
  warnings: Finding[];
  /** From buildTracedDriver. */
  driver: Buffer | undefined;
}

const RUNTIME = '/opt/pointerlab/tracer.o';

/** gcc returns NULL in place of a local's address, unless the address goes through a variable. */
function keepReturnedLocals(text: string, warnings: Finding[]): string {
  const lines = new Set(
    warnings
      .filter(({ option }) => option === '-Wreturn-local-addr')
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

export async function buildTraced(
  jail: Supervisor,
  { sources, build, warnings, driver }: Program,
): Promise<Buffer> {
  requireTraceToolchain(jail);
  const { name: file, content: text } = onlyFile(sources);
  const { files, flags, includes } = ingredientsOf(build);
  const compiled = await runTool(
    jail,
    assemblyCommand(jail.toolchain.gcc, [...flags, ...includes, '-o', '.s', `./${file}`]),
    { [file]: keepReturnedLocals(text, warnings), ...files },
    '.s',
  );
  const assembly = renameSymbols(productOf(compiled, '.s', [], 'gcc').toString('latin1'));
  const dump = compiled.stdout.toString('latin1');
  const canFallOffEnd = warnings.some(({ option }) => option === '-Wreturn-type');
  const hooked = trackUnset(instrument(assembly, { file, text, dump, canFallOffEnd }));
  const object = await assemble(jail, hooked);

  const objects = numbered(driver ? [object, driver] : [object]);
  const command = [
    ...linkCommand([RUNTIME, ...Object.keys(objects)], 'program.so', 'unchecked'),
    ...WRAPPED.map((name) => `--wrap=${name}`),
  ];
  return productOf(await runTool(jail, command, objects, 'program.so'), 'program.so', [], 'gcc');
}
