import { expect, test } from 'vitest';
import { markup } from './html.ts';

test('a value stays text, and keeps its line breaks and joiners', () => {
  const value = `<b id="é">&'\n\t\u200d`;
  expect(markup`<p>${value}${markup`<br>`}${false}${0}</p>`.text).toBe(
    '<p>&#60;b id=&#34;é&#34;&#62;&#38;&#39;\n\t\u200d<br>0</p>',
  );
});
