// What can be wrong with a single value.
import { looksLikeFormula } from '../../../../common/formulas.ts';
import { quoted } from './cells.ts';
import { isNameField } from './columns.ts';
import { roleOf } from './roles.ts';
import { LABELS, type Field } from './roster.ts';

export const MAX_LENGTHS: Record<Field, number> = {
  name: 200,
  firstName: 200,
  lastName: 200,
  email: 320,
  loginId: 255,
  externalId: 255,
  canvasId: 255,
  section: 200,
  role: 200,
};

const EMAIL =
  /^[^\s@<>()[\],;:"\\.]+(\.[^\s@<>()[\],;:"\\.]+)*@([\p{L}\p{N}-]+\.)+[\p{L}\p{N}-]+$/u;
const SPREADSHEET_ERROR = /^#(N\/A|REF!|NAME\?|VALUE!|DIV\/0!|NUM!|NULL!|SPILL!|#+)$/;
const ROUNDED_NUMBER = /^\d([.,]\d+E\+?|E\+)\d+$/i;
const FORMATTED_NUMBER = /^(\d+[.,]00?|\d{1,3}(,\d{3})+(\.\d+)?)$/;
const WRONG_ENCODING = [
  /\ufffd/, // a converter gave up on a letter
  /[ÂÃ][¡-¿]/, // UTF-8 read as Windows-1252
  /\p{Ll}[ŽŸ]|\p{L}[†‡‰§³¹£¿]\p{Ll}/u, // Mac Roman, or a Central European code page
  /[¡-ÿ]{5}|[¡-¿×÷][¡-ÿ]{2}|[¡-ÿ]{2}[¡-¿×÷]/, // the code page of another script
];
// Excel's plain CSV has a question mark for each letter that its code page lacks.
const LOST_LETTERS = /\?[?\p{L}]/u;

export function isEmail(value: string): boolean {
  return value.length <= MAX_LENGTHS.email && EMAIL.test(value);
}

/** Mail programs copy an address as Ada <ada@example.org>, and links as mailto:ada@example.org. */
export function bareAddress(cell: string): string {
  return (/^[^<>@]*<([^<>]+)>$/.exec(cell)?.[1] ?? cell).replace(/^mailto:/i, '');
}

function textFault(field: Field, value: string): string | undefined {
  if (value.length > MAX_LENGTHS[field]) {
    return `has ${value.length} characters. Shorten it to ${MAX_LENGTHS[field]} or fewer.`;
  }
  if (/[\n\u2028\u2029]/.test(value)) {
    return 'runs over several lines. Put it on one line, and check the quotation marks around it.';
  }
  const control = /\p{Cc}/u.exec(value)?.[0].charCodeAt(0);
  if (control !== undefined) {
    const code = control.toString(16).toUpperCase().padStart(4, '0');
    return `holds an invisible control character (U+${code}). Type the cell again.`;
  }
  if (SPREADSHEET_ERROR.test(value)) {
    return 'is what a spreadsheet shows when it cannot work out a cell. Type the value itself.';
  }
  const lostLetters = isNameField(field) && !looksLikeFormula(value) && LOST_LETTERS.test(value);
  if (lostLetters || WRONG_ENCODING.some((trace) => trace.test(value))) {
    return (
      'has letters that were damaged by the encoding of the file. Check the spelling, and save ' +
      'the file as "CSV UTF-8".'
    );
  }
  return undefined;
}

function idFault(id: string): string | undefined {
  if (ROUNDED_NUMBER.test(id)) {
    return (
      'was shortened by a spreadsheet, and its last digits are lost. Use the file as it was ' +
      'downloaded, or format the column as Text and enter the IDs again.'
    );
  }
  if (FORMATTED_NUMBER.test(id)) {
    return (
      'was formatted as a number, which also drops leading zeros. Format the column as Text ' +
      'and enter the IDs again.'
    );
  }
  if (/[,;]/.test(id) && !looksLikeFormula(id)) {
    return 'holds a separator. Give one value, and use the same separator as the header does.';
  }
  return undefined;
}

function meaningFault(field: Field, value: string): string | undefined {
  switch (field) {
    case 'email':
      return isEmail(bareAddress(value))
        ? undefined
        : 'is not valid. Write one address, in the form name@example.org.';
    case 'role':
      return roleOf(value)
        ? undefined
        : 'is not one that Pointerlab knows. Write one of Student, TA, Instructor or Observer.';
    case 'externalId':
    case 'loginId':
      return idFault(value);
    case 'canvasId':
      return /^\d+$/.test(value)
        ? undefined
        : (idFault(value) ?? 'is not a whole number. Export the gradebook from Canvas again.');
    default:
      return undefined;
  }
}

export function valueProblem(field: Field, value: string): string | undefined {
  const fault = textFault(field, value) ?? meaningFault(field, value);
  return fault && `The ${LABELS[field]} ${quoted(value)} ${fault}`;
}
