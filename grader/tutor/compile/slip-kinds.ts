// Kinds that no message gives away. Only a repair from slips.ts names them.
import type { Kind } from './rule.ts';

export const SLIP_KINDS: Kind[] = [
  {
    id: 'quote-inside-string',
    title: 'A quote ends the string too early',
    lesson: 'A double quote ends a string, unless a backslash stands in front of it.',
    companions: /^unknown escape/,
    rules: [],
  },
  {
    id: 'text-without-quotes',
    title: 'Text is not in quotes',
    lesson: 'Text and formats stand between double quotes. Anything else is read as code.',
    rules: [],
  },
  {
    id: 'call-without-parentheses',
    title: 'A call has no parentheses',
    lesson: 'The arguments of a call stand between ( and ). No other brackets will do.',
    rules: [],
  },
  {
    id: 'missing-keyword',
    title: 'A condition has no keyword',
    lesson: 'A condition in parentheses controls nothing until if, while or for stands before it.',
    rules: [],
  },
  {
    id: 'missing-statement',
    title: 'An if or a loop has no body',
    lesson: 'An if, an else or a loop controls one statement or one block, which must follow it.',
    rules: [],
  },
  {
    id: 'member-initialised',
    title: "A struct's definition gives a member a value",
    lesson: 'A struct definition describes a type. Only a variable of that type holds values.',
    rules: [],
  },
  {
    id: 'wrong-symbol',
    title: 'One symbol in place of another',
    lesson: 'Each mark and each shape of bracket has its own job. None can stand in for another.',
    rules: [],
  },
  {
    id: 'misplaced-full-stop',
    title: 'A full stop in place of another mark',
    lesson:
      'A full stop reaches a member of a struct. It neither ends a statement nor separates names.',
    rules: [],
  },
];

/** Taking a symbol out mends many things by chance, so every other explanation goes first. */
export const LAST_RESORT: Kind = {
  id: 'extra-symbol',
  title: 'A symbol does not belong here',
  lesson: 'Every symbol outside quotes and comments is read as code, and must fit where it stands.',
  rules: [],
};
