import { expect, test } from 'vitest';
import { markdownOf } from './markdown.ts';

test.each([
  ['<p><br></p><p>&nbsp; </p>', ''],
  ['<P>One\n two<p>Three<br>four', 'One two\n\nThree  \nfour'],
  ['<i>char *s </i>or <b>a_b</b>', '*char \\*s* or **a_b**'],
  ['<code>a[i] &lt; *p</code> if a < b', '`a[i] < *p` if a \\< b'],
  ['<pre>if (a) {<br>&nbsp; b;\n\n\n}</pre>', '```\nif (a) {\n  b;\n\n\n}\n```'],
  ['<ol><li>a</li> <li>b<ul><li>c</ul></li></ol>', '1. a\n2. b\n\n   - c'],
  ['<table><tr><th>n<th>f</tr><tr><td>1<td>a|b</table>', '| n | f |\n| --- | --- |\n| 1 | a\\|b |'],
  [
    '<a href="https://c.example/">C</a> <a href="javascript:x">D</a>',
    '[C](<https://c.example/>) D',
  ],
  ['<h3>Task</h3>#include<!-- no --><script>no</script>', '## Task\n\n\\#include'],
  ['x<sup>2</sup> &#233; &eacute;', 'x^(2) é &eacute;'],
])('%j becomes %j', (html, markdown) => {
  expect(markdownOf(html).markdown).toBe(markdown);
});

test('tags may be nested to any depth', () => {
  expect(markdownOf(`${'<div>'.repeat(100_000)}deep`).markdown).toBe('deep');
});
