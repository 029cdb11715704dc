// Builds a driver that keeps the marks of unset bits, as the student's code does. Without them, a
// byte that a test has stored could not be told from one that it has left alone.
import type { Supervisor } from '../protocol/supervisor.ts';
import { productOf, runTool } from '../run/build-tools.ts';
import { driverIngredients, type DriverSource } from '../run/build.ts';
import { compileCommand } from '../toolchain/gcc.ts';
import { assemble, requireTraceToolchain } from './build-traced.ts';
import { renameSymbols } from './rename-symbols.ts';
import { trackUnset } from './track-unset.ts';

const FOR_HOOKS = ['-S', '-masm=intel', '-mno-red-zone', '-fno-shrink-wrap'];

/** `entryPoints` are the student's functions that it calls. Never call it in a student's jail. */
export async function buildTracedDriver(
  jail: Supervisor,
  driver: DriverSource,
  entryPoints: string[],
): Promise<Buffer> {
  requireTraceToolchain(jail);
  const { files, flags } = driverIngredients(driver);
  const extra = [...flags, ...FOR_HOOKS, '-o', '.s', './driver.c'];
  const command = compileCommand(jail.toolchain.gcc, 'sanitizers', extra);
  const result = await runTool(jail, command, { 'driver.c': driver.source, ...files }, '.s');
  const assembly = productOf(result, '.s', [], 'gcc').toString('latin1');
  return assemble(jail, trackUnset(renameSymbols(assembly, entryPoints)));
}
