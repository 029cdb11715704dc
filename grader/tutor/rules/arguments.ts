// Arguments that are used although nobody gave them: to the program, or to one of its calls.
import { placeInWords } from '../../../common/files.ts';
import { sourcesOf } from '../syntax/flow.ts';
import { isMeasuredOnly, onLine } from '../syntax/queries.ts';
import { atFault, BAD_ACCESS, code, type FaultRule, type SourceRule } from './rule.ts';
import { FROM_RUBBISH } from './unset.ts';

function counted(count: number, noun: string): string {
  return `${count === 0 ? 'no' : count} ${noun}${count === 1 ? '' : 's'}`;
}

export const missingProgramArgument: FaultRule = (fault, scene) => {
  const { program } = scene;
  const given = fault.reading?.argumentCount;
  const [count, words] = program.functions.find(({ name }) => name === 'main')?.parameters ?? [];
  if (given === undefined || !count || !words || !BAD_ACCESS.some((kind) => kind === fault.kind)) {
    return undefined;
  }
  // `fopen(NULL, ...)` only fails, so the fault comes where its stream is used.
  const unopened = (fault.reading?.misreads ?? [])
    .filter(({ problem }) => problem === 'unopened')
    .flatMap(({ place }) => onLine(program, place));
  const missing = [...atFault(fault, scene), ...unopened]
    .filter((one) => !isMeasuredOnly(one))
    .flatMap((one) => [one, ...sourcesOf(program, one)])
    .find(
      ({ kind, left, right }) =>
        kind === 'index' &&
        (right?.value ?? 0) > given &&
        sourcesOf(program, left).every(({ variable }) => variable === words),
    );
  if (!missing) {
    return undefined;
  }
  const explanation = `The program was run with ${counted(given, 'argument')}, so ${code(count.name)}
    is ${given + 1} and ${code(missing)} is not a string. It is used as one all the same. Did you mean
    to give it more, and what should it do when it has too few?`;
  return { id: 'unchecked-argc', at: missing, explanation };
};

const UNMATCHED = /^format '(.*?)' expects a matching '(.*?)' argument/;

export const missingFormatArgument: SourceRule = ({ program, messages }) =>
  messages.flatMap(({ place, message }) => {
    const [, conversion] = UNMATCHED.exec(message) ?? [];
    const call = onLine(program, place).find(
      ({ kind, name }) => kind === 'call' && /(print|scan)f$/.test(name),
    );
    if (!call || conversion === undefined) {
      return [];
    }
    const effect = call.name.endsWith('scanf')
      ? 'takes whatever happens to be there for an address, and stores to it'
      : 'prints whatever happens to be there';
    const explanation = `The format has a ${code(conversion)} with no argument to go with it.
      ${code(call.name)} cannot tell, so it ${effect}. Which argument belongs to each conversion?`;
    return {
      id: 'missing-argument',
      at: call,
      explanation,
      spoils: { what: [call], seenAs: BAD_ACCESS },
    };
  });

/** gcc lets it pass where the call has seen no prototype. */
export const tooFewArguments: SourceRule = ({ program }) =>
  program.expressions.flatMap((call) => {
    const { kind, items, definition, left } = call;
    const parameter =
      kind === 'call' && left?.type.kind !== 'pointer' && left?.variable?.storage !== 'parameter'
        ? definition?.parameters[items.length]
        : undefined;
    if (!definition || !parameter || definition.name === 'main') {
      return [];
    }
    const explanation = `${code(definition.name)} on ${placeInWords(definition)} takes
      ${counted(definition.parameters.length, 'argument')}, but this call gives it
      ${items.length === 0 ? 'none' : items.length}. So ${code(parameter.name)} starts with rubbish.
      gcc checks a call only against a prototype that lists the parameters. What should
      ${code(parameter.name)} be here?`;
    const spoils = { what: [call, parameter], seenAs: FROM_RUBBISH };
    return { id: 'missing-argument', at: call, explanation, spoils };
  });
