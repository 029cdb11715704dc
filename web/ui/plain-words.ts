// The API words a refusal for programmers. This puts it in the words of the page.
import { withLocalTimes } from './format.ts';

interface Refused {
  message: string;
  status?: number;
  fieldFaults?: { field: string; message: string }[];
}

/** The form's own label for a field of the request, if it has one. */
export type LabelOf = (field: string) => string | undefined;

const UUID = / ?\b[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}\b/g;
/** GraphQL's own refusal, which comes before ours and names no fault. */
const BAD_VARIABLE = /^Variable "\$(\w+)" got invalid value(?: at "([^"]+)")?; (.*)/;

/** For a complaint about one field, what to say after its label. */
const COMPLAINTS: [RegExp, string][] = [
  [/^Too small: expected (?:string|array) to have >=1 \w+$/, 'must not be empty'],
  [/^Too small: expected \w+ to have >=(\d+) (\w+)$/, 'must have at least $1 $2'],
  [/^Too big: expected \w+ to have <=(\d+) (\w+)$/, 'can have at most $1 $2'],
  [/^Too small: expected \w+ to be >=(.+)$/, 'must be at least $1'],
  [/^Too small: expected \w+ to be >(.+)$/, 'must be more than $1'],
  [/^Too big: expected \w+ to be <=(.+)$/, 'can be at most $1'],
  [/^Too big: expected \w+ to be <(.+)$/, 'must be less than $1'],
  [/^Invalid email.*/, 'must be an email address'],
  [/^Invalid URL.*/, 'must be a web address'],
  [/^Int cannot represent non 32-bit.*/, 'is too large'],
  [/^(?:Invalid input: expected int|Int cannot represent).*/, 'must be a whole number'],
  [/^(?:Invalid input: .*received (?:undefined|null)|Expected non-nullable.*)$/, 'is required'],
  [/^(?:must be a UUID|Invalid option.*)$/, 'must be one of the choices'],
  [/^must not hold control characters$/, 'must not hold tabs or other unprintable characters'],
  [/^(?:Invalid |Too |\w+ cannot represent).*/, 'is not valid'],
];

/** `input.exercises.0.points` is `points`. */
export function nameOfField(field: string): string {
  return field.split('.').findLast((part) => !/^\d+$/.test(part)) ?? '';
}

/** `dueAt` is "Due", and `exercises.0.points` is "Points (item 1)". */
export function usualLabel(field: string): string {
  const words = nameOfField(field)
    .replace(/(?<=[a-z])(?:At|Ids?)$/, '')
    .replaceAll(/(?<=[a-z])[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  const index = field.split('.').findLast((part) => /^\d+$/.test(part));
  const place = index === undefined ? '' : ` (item ${Number(index) + 1})`;
  return words.charAt(0).toUpperCase() + words.slice(1) + place;
}

export function complaint(label: string, message: string): string {
  const [pattern, words] = COMPLAINTS.find(([one]) => one.test(message)) ?? [];
  const said = pattern && words ? message.replace(pattern, words) : message;
  const sentence = /^[a-z]/.test(said) ? `${label} ${said}` : `${label}: ${said}`;
  return /[.?]$/.test(sentence) ? sentence : `${sentence}.`;
}

export function inPlainWords(
  { message, status, fieldFaults = [] }: Refused,
  labelOf?: LabelOf,
): string {
  const label = (field: string): string =>
    labelOf?.(field) ?? (['input', 'body', ''].includes(field) ? 'This' : usualLabel(field));
  const names = new Set(fieldFaults.map(({ field }) => nameOfField(field)));

  function reworded(text: string): string {
    return withLocalTimes(text)
      .replaceAll(UUID, '')
      .replace(
        /^(?:There is|You have) no (.+) with this id\./,
        'That $1 is not there any more, or is not yours to see.',
      )
      .replace(/ with this id\./, ' like that.')
      .replace(/ GET \/v1\/\S+ lists them\./, '')
      .replaceAll(/\b[a-z]+(?:[A-Z][a-z]+)+\b/g, (word) =>
        names.has(word) || word.endsWith('At') ? `"${label(word)}"` : word,
      );
  }

  // A failure of ours names the request's id, which its reader must pass on.
  if (status === undefined || status === 0 || status >= 500) {
    return message;
  }
  const [, variable, path = variable, fault] = BAD_VARIABLE.exec(message) ?? [];
  if (path && fault) {
    return complaint(label(path), fault);
  }
  const [first] = fieldFaults;
  if (first && message.startsWith(`${first.field}: ${first.message}`)) {
    const said = fieldFaults.map((one) => complaint(label(one.field), one.message));
    return [...new Set(said)].join(' ');
  }
  // What is in quotes is somebody's own text, and stays as it is.
  const quotes = message.split(/("[^"]*")/);
  return quotes.map((part, index) => (index % 2 === 0 ? reworded(part) : part)).join('');
}
