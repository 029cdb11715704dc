import type { DashboardComparedAnswerFragment } from '../../api/operations.generated.ts';

export function authorOf({ name, otherCourse }: DashboardComparedAnswerFragment): string {
  return otherCourse === null ? name : `${name} (${otherCourse})`;
}

export function authorsOf(answers: DashboardComparedAnswerFragment[]): string {
  return new Intl.ListFormat('en-GB').format(answers.map(authorOf));
}
