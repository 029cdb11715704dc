// The text of a question, with the tests that Moodle shows under it as examples.
import { codeBlock, escaped, markdownOf } from './markdown.ts';
import type { Question, Test } from './question.ts';
import { childOf } from './xml.ts';

function example({ code, stdin, expected }: Test): string[] {
  const part = (label: string, text: string, language = ''): string[] =>
    text.trim() === '' ? [] : [label, codeBlock(text, language)];
  return [
    '## Example',
    ...part('Test:', code, 'c'),
    ...part('Input:', stdin),
    ...part('Result:', expected),
  ];
}

export function statementOf(question: Question, notes: string[]): string {
  const { format = 'html' } = childOf(question.element, 'questiontext')?.attributes ?? {};
  const text = question.field('questiontext');
  const isAsTyped = format === 'markdown' || format === 'plain_text';
  const { markdown, lostMedia } = isAsTyped
    ? { markdown: format === 'markdown' ? text.trim() : codeBlock(text), lostMedia: false }
    : markdownOf(format === 'moodle_auto_format' ? text.replaceAll('\n', '<br>') : text);
  if (lostMedia || text.includes('@@PLUGINFILE@@')) {
    notes.push('The images and attachments of its statement are left out.');
  }
  const examples = question.tests.filter(({ isExample }) => isExample).flatMap(example);
  return `${[`# ${escaped(question.name)}`, markdown, ...examples].filter(Boolean).join('\n\n')}\n`;
}
