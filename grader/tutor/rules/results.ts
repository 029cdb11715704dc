// Functions that work out a result and then do not hand it back.
import { isWithin } from '../syntax/accesses.ts';
import { callsOf, returns } from '../syntax/queries.ts';
import { isResultIgnored } from '../syntax/statements.ts';
import { code, gccSays, type SourceRule } from './rule.ts';

/** gcc puts its warning on the closing brace, but the line to change is the call. */
export const recursiveResultDropped: SourceRule = (scene) =>
  scene.program.functions.flatMap((owner) => {
    const end = { file: owner.file, line: owner.lastLine };
    // With no caller among the student's own functions, it is a test that wants the answer.
    const callers = callsOf(owner).filter((call) => call.owner !== owner);
    const isAnswerUsed = callers.length === 0 || !callers.every(isResultIgnored);
    const dropped = callsOf(owner).find(
      (call) =>
        call.owner === owner &&
        isResultIgnored(call) &&
        !call.loop &&
        !returns(owner).some(
          (exit) => exit.order > call.order && isWithin(call.branch, exit.branch),
        ),
    );
    if (!dropped || !isAnswerUsed || !gccSays(scene, end, /^control reaches end of non-void/)) {
      return [];
    }
    const explanation = `${code(owner.name)} calls itself here and throws the answer away. It can then
      reach its end with no \`return\`, and its caller gets rubbish. A \`return\` ends only the call
      that it is in. What should this call do with the answer?`;
    const spoils = { what: [owner, ...callsOf(owner)], seenAs: ['uninitialised-value' as const] };
    return {
      id: 'missing-return',
      at: dropped,
      explanation,
      spoils,
      echo: 'control reaches end of non-void',
    };
  });
