// Builds the library that gdb watches, from a source that has already been built for grading.
import { exerciseHeader, numbered, productOf, runTool, type Compiled } from '../build.ts';
import type { Finding } from '../finding.ts';
import type { Files } from '../job.ts';
import type { Supervisor } from '../supervisor.ts';
import { assemblyCommand } from '../tools/gcc.ts';
import { linkCommand } from '../tools/linker.ts';
import { instrument } from './instrument.ts';
import { renameSymbols } from './rename-symbols.ts';

export interface SourceFile {
  name: string;
  text: string;
}

interface Ingredients {
  file: SourceFile;
  header: string | undefined;
  warnings: Finding[];
  driver: Compiled | undefined;
}

const RUNTIME = '/opt/pointerlab/tracer.o';
const WRAPPED = [
  ['shmat', 'shmdt', '__asan_register_globals', '__ubsan_handle_type_mismatch_v1_abort'],
  Array.from({ length: 11 }, (_, sizeClass) => `__asan_stack_malloc_${sizeClass}`),
].flat();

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

export async function buildTraced(
  jail: Supervisor,
  { file, header, warnings, driver }: Ingredients,
): Promise<Buffer> {
  const { gcc } = jail.toolchain;
  if (Number.parseInt(gcc) < 12 || process.arch !== 'x64') {
    throw new Error('Traces need x86-64, and gcc 12 or later in the sandbox.');
  }

  async function make(command: string[], files: Files, product: string): Promise<Buffer> {
    return productOf(await runTool(jail, command, files, product), product, [], 'gcc');
  }

  const headers = exerciseHeader(header);
  const includes = Object.keys(headers).flatMap((name) => ['-include', name]);
  const assembly = await make(
    assemblyCommand(gcc, [...includes, '-o', '.s', `./${file.name}`]),
    { [file.name]: keepReturnedLocals(file.text, warnings), ...headers },
    '.s',
  );
  const instrumented = Buffer.from(
    instrument(renameSymbols(assembly.toString('latin1')), file),
    'latin1',
  );
  const object = await make(['/usr/bin/as', '-o', '.o', '.s'], { '.s': instrumented }, '.o');

  const objects = numbered([object, ...(driver?.objects.sanitizers ?? [])]);
  const command = linkCommand([RUNTIME, ...Object.keys(objects)], 'program.so', false);
  return make([...command, ...WRAPPED.map((name) => `--wrap=${name}`)], objects, 'program.so');
}
