// A function or global variable that has the name of one in the C library.
import { placeInWords, type Place } from '../../../common/files.ts';
import { samePlace } from '../../../sandbox/finding.ts';
import { HEADER_OF } from '../compile/words.ts';
import { resultOf } from '../dry-run/dry-run.ts';
import type { CFunction, Expression } from '../syntax/program.ts';
import { calls, callsOf } from '../syntax/queries.ts';
import { code, gccSays, type Cause, type Scene, type SourceRule } from './rule.ts';

/** Beyond those that students call: ordinary words that they take without knowing of the library's. */
const UNEXPECTED: Record<string, string> = {
  'stdio.h':
    'getline getdelim gets remove rename rewind getw putw dprintf feof fseek ftell tmpfile ungetc',
  'stdlib.h': 'div ldiv llabs random srandom select strtof strtoul atoll setenv gcvt ecvt fcvt',
  'string.h':
    'index rindex bcopy bzero ffs strnlen strndup strsep strpbrk strcasecmp strncasecmp memchr',
  'math.h':
    'y0 y1 yn j0 j1 jn gamma remainder trunc rint nan fma exp2 erf modf frexp sinh cosh tanh finite',
  'ctype.h': 'isblank iscntrl isgraph isprint isxdigit isascii toascii',
  'time.h': 'difftime mktime ctime timezone daylight',
  'unistd.h': 'read write close link unlink access pause pipe dup sync truncate nice alarm swab',
  'signal.h': 'signal raise kill',
};

function headerOf(name: string): string | undefined {
  return (
    HEADER_OF.get(name) ??
    Object.entries(UNEXPECTED).find(([, names]) => names.split(' ').includes(name))?.[0]
  );
}

function taken(at: Place, name: string, consequence: string): Cause {
  const explanation = `The C library already has something called ${code(name)}, in
    ${code(`<${headerOf(name)}>`)}. ${consequence} What else could you call yours?`;
  return { id: 'library-name-taken', at, explanation, echo: `'${name}'` };
}

const CLASH =
  /^(?:conflicting types for |static declaration of (?=.*follows non-static))'(\w+)'|^'(\w+)' redeclared as different kind/;

/** With nothing of that name above it in the program, the other declaration can only be a header's. */
function isFirstDeclaration(name: string, at: Place, { program, messages }: Scene): boolean {
  const isAbove = ({ file, line }: Place): boolean =>
    file === at.file ? line < at.line : file.endsWith('.h');
  return (
    ![...program.variables, ...program.providedVariables].some(
      (one) => one.name === name && isAbove(one),
    ) &&
    !messages.some(({ message }) =>
      message.startsWith(`implicit declaration of function '${name}'`),
    )
  );
}

export const libraryNameClashes: SourceRule = (scene) => {
  const { program, messages } = scene;
  const clashes = messages.flatMap(({ place, message, severity }) => {
    const name = CLASH.exec(message)?.slice(1).find(Boolean) ?? '';
    return place && severity === 'error' && headerOf(name) && isFirstDeclaration(name, place, scene)
      ? taken(
          place,
          name,
          'gcc has read that one by this line, and one name cannot mean two things.',
        )
      : [];
  });
  const macros = program.variables.filter(
    (one) =>
      one.type.kind === 'function' &&
      headerOf(one.name) === 'ctype.h' &&
      gccSays(scene, one, /^expected expression before '\)'/),
  );
  const expanded = 'It is a macro there, so this line turns into something that gcc cannot read.';
  return [...clashes, ...macros.map((one) => taken(one, one.name, expanded))];
};

/** gcc works these out for itself, even with no optimisation, and leaves the call out. */
const BUILT_IN = new Map<string, (value: number) => number>([
  ['abs', Math.abs],
  ['labs', Math.abs],
  ['fabs', Math.abs],
  ['isdigit', (value) => Number(value >= 48 && value <= 57)],
]);
const TRIAL_VALUES = [-12, 0, 7, 42, 53];

/** One that does the same as the library's is harmless. */
function differsFromBuiltIn(own: CFunction): boolean {
  const builtIn = BUILT_IN.get(own.name);
  return TRIAL_VALUES.some((value) => {
    const result = builtIn && resultOf(own, value);
    return typeof result === 'number' && result !== builtIn?.(value);
  });
}

/** gcc turns a `printf` of one character into `putchar`, and one of a plain line into `puts`. */
function rewrittenTo(call: Expression): string | undefined {
  const [format] = call.items;
  if (call.parent || format?.kind !== 'string') {
    return undefined;
  }
  if (/^(%c|\\?[^%\\])$/.test(format.name)) {
    return 'putchar';
  }
  return /^(%s|[^%]+)\\n$/.test(format.name) ? 'puts' : undefined;
}

/** Whether it prints text of its own, which a faithful copy of `puts` or `putchar` would not. */
function printsMore({ expressions }: CFunction): boolean {
  return expressions.some(({ kind, name }) => kind === 'string' && !/^(%[cs])?(\\n)?$/.test(name));
}

function callsItself(own: CFunction, { faults }: Scene): string | undefined {
  const overflowing = faults.flatMap(({ kind, stack = [] }) =>
    kind === 'stack-overflow' ? stack : [],
  );
  const call = callsOf(own).find(
    (one) =>
      one.owner === own &&
      overflowing.some((place) => samePlace(place, one)) &&
      one.items.every(({ variable }, index) => variable === own.parameters[index]),
  );
  return (
    call &&
    `Yours hides it, so ${code(call)} on ${placeInWords(call)} calls your own function again.`
  );
}

function takesOverPrintf(own: CFunction, { program }: Scene): string | undefined {
  const call = calls(program.expressions, 'printf').find((one) => rewrittenTo(one) === own.name);
  return call && !own.isStatic && (call.owner === own || printsMore(own))
    ? `gcc turns ${code(call)}, on ${placeInWords(call)}, into a call of ${code(own.name)}, and that now reaches yours.`
    : undefined;
}

function isPassedOver(own: CFunction, scene: Scene): string | undefined {
  const declarations = scene.program.variables.filter(({ name }) => name === own.name);
  const isLikeBuiltIn =
    !own.isStatic && !declarations.some((one) => gccSays(scene, one, /built-in function/));
  return isLikeBuiltIn && scene.wrongAnswer && callsOf(own).length > 0 && differsFromBuiltIn(own)
    ? 'gcc knows what that one does, and does it in place of each call, so the body that you wrote never runs.'
    : undefined;
}

export const libraryNameMisbehaves: SourceRule = (scene) =>
  scene.program.functions.flatMap((own): Cause[] => {
    const consequence =
      scene.failed &&
      headerOf(own.name) &&
      (callsItself(own, scene) ?? takesOverPrintf(own, scene) ?? isPassedOver(own, scene));
    const spoils = { what: [own], seenAs: ['stack-overflow'] as const };
    return consequence ? [{ ...taken(own, own.name, consequence), spoils }] : [];
  });

const WARNED =
  /^conflicting types for built-in function '(\w+)'|^built-in function '(\w+)' declared as non/;

/** It builds only because the header is not included, so it spoils nothing yet. */
export const libraryNameWarned: SourceRule = ({ program, messages }) =>
  messages.flatMap(({ place, message }) => {
    const name = WARNED.exec(message)?.slice(1).find(Boolean) ?? '';
    const isOwn =
      message.startsWith('built-in') || program.functions.some((one) => one.name === name);
    const consequence =
      'gcc only warns for now, but would refuse yours if that header were included.';
    return place && isOwn && headerOf(name)
      ? { ...taken(place, name, consequence), spoils: { what: [], seenAs: [] } }
      : [];
  });
