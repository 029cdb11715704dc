// What an exercise asks of an answer, beyond its statement.
import type { JSX } from 'react';
import { commandLine } from '../../common/command-line.ts';
import type { WorkbenchExercisePartsFragment as Exercise } from '../api/operations.generated.ts';
import { WithCode } from '../ui/text.tsx';

function naming(rule: string, names: string[] | null): string | false {
  return !!names?.length && `${rule}: ${names.map((name) => `\`${name}\``).join(', ')}.`;
}

/** Whatever is as usual goes unsaid. */
function rulesOf(exercise: Exercise): string[] {
  const { submit, standard, allowedCalls, requiredCalls, bannedCalls } = exercise;
  return [
    naming('Hand in', submit),
    standard !== 'GNU17' && `It is compiled with \`-std=${standard.toLowerCase()}\`.`,
    exercise.warnings === 'FAIL' && 'A warning from gcc counts as an error.',
    naming('You must call', requiredCalls),
    naming('You may not call', bannedCalls),
    allowedCalls?.length === 0 &&
      `You may call no ${requiredCalls.length > 0 ? 'other ' : ''}library function.`,
    naming(
      'Of the library, you may call only',
      allowedCalls?.length ? [...new Set([...allowedCalls, ...requiredCalls])] : null,
    ),
    exercise.leaks === 'STRICT' && 'Free every block and close every file before the end.',
    exercise.memoryErrors === 'WARN' && 'A memory error is explained, but does not fail a case.',
    exercise.printed === 'COMPARE' && 'What your functions print is checked too.',
    exercise.prompts === 'IGNORE' && 'The wording of your prompts is not checked.',
    exercise.ignoreCase && 'Capitals and small letters count as the same.',
  ].filter((rule) => rule !== false);
}

export function Rules({ exercise }: { exercise: Exercise }): JSX.Element {
  return (
    <>
      {rulesOf(exercise).map((rule) => (
        <p key={rule}>
          <WithCode text={rule} />
        </p>
      ))}
      {exercise.exampleArgs.length > 0 && (
        <div className="stack tight">
          <p>It is run like this, for example:</p>
          <pre>{exercise.exampleArgs.map(commandLine).join('\n')}</pre>
        </div>
      )}
    </>
  );
}
