// What a question has that an exercise does not.
import { testsWhere } from '../program-files.ts';
import { markdownOf } from './markdown.ts';
import { filesUnder, type Question, type Test } from './question.ts';

const OF_TESTS: [holds: (test: Test) => boolean, note: string][] = [
  [({ display }) => display === 'HIDE_IF_FAIL', 'hidden only on failure before, and always now.'],
  [({ display }) => display === 'HIDE_IF_SUCCEED', 'hidden on success before, and visible now.'],
  [({ hidesRest }) => hidesRest, 'a failure no longer hides the tests that follow.'],
  [({ isPrecheckOnly }) => isPrecheckOnly, 'only for the precheck, so given almost no weight.'],
  [({ mark }) => !(mark > 0), 'worth no mark, so given almost no weight.'],
];

export function lossesOf(question: Question): string[] {
  const isSet = (name: string): boolean => Number(question.field(name)) > 0;
  const ofQuestion: [applies: boolean, note: string][] = [
    [
      question.field('allornothing').trim() !== '0' && question.tests.length > 1,
      'It was all-or-nothing. Here each case that passes earns its share.',
    ],
    [/[1-9]/.test(question.field('penaltyregime')), 'Its penalties for retries are left out.'],
    [isSet('precheck'), 'Its precheck is left out.'],
    [isSet('attachments'), 'Students could attach files. Name those under `submit`.'],
    [filesUnder(question.element, 'answerfiles').length > 0, "Its answer's files are left out."],
    [
      markdownOf(question.field('generalfeedback')).markdown !== '',
      'Its general feedback is left out.',
    ],
    [
      isSet('defaultgrade') && Number(question.field('defaultgrade')) !== 1,
      `It was worth ${Number(question.field('defaultgrade'))} marks. Set that in the assignment.`,
    ],
    [question.field('answer') === '', 'It has no answer, so there is no solution.c.'],
  ];
  return [
    ...ofQuestion.flatMap(([applies, note]) => (applies ? note : [])),
    ...OF_TESTS.flatMap(([holds, note]) => {
      const tests = testsWhere(question.tests, holds);
      return tests ? `${tests}: ${note}` : [];
    }),
  ];
}
