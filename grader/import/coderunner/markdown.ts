// Turns the HTML of a Moodle question into the Markdown of a statement.
import { numberedCharacter } from './xml.ts';

interface Tag {
  name: string;
  attributes: string;
  children: (Tag | string)[];
}

const TOKENS = /<!--[^]*?(?:-->|$)|<(\/?)([a-z][\w:-]*)([\s/][^<>]*)?>|[^<]+|</gi;
const EMPTY_TAGS = /^(br|hr|img|input|col|meta|link|source|wbr|embed)$/;
const UNCLOSED_TAGS = /^(p|li|tr|td|th)$/;
const MEDIA = /^(img|video|audio|iframe|object|embed|svg)$/;
const DEEPEST = 40;

const ENTITIES = new Map(
  Object.entries({ lt: '<', gt: '>', amp: '&', quot: '"', apos: "'", nbsp: ' ' }),
);

/** Markdown knows all the other names, so they stay as they are. */
function decoded(text: string): string {
  return text
    .replaceAll(/&(#\d+|#x[\da-f]+|[a-z]+);/gi, (whole, name: string) =>
      name.startsWith('#') ? numberedCharacter(name) : (ENTITIES.get(name) ?? whole),
    )
    .replaceAll('\u00a0', ' ');
}

function parse(html: string): Tag {
  const root: Tag = { name: '', attributes: '', children: [] };
  const open: Tag[] = [];
  for (const [token, slash, given, attributes = ''] of html.matchAll(TOKENS)) {
    const name = given?.toLowerCase();
    if (name === undefined) {
      (open.at(-1) ?? root).children.push(token.startsWith('<!--') ? '' : decoded(token));
    } else if (slash) {
      const index = open.findLastIndex((tag) => tag.name === name);
      open.length = index < 0 ? open.length : index;
    } else {
      if (UNCLOSED_TAGS.test(name) && open.at(-1)?.name === name) {
        open.pop();
      }
      const tag = { name, attributes, children: [] };
      (open.at(-1) ?? root).children.push(tag);
      if (!EMPTY_TAGS.test(name) && open.length < DEEPEST) {
        open.push(tag);
      }
    }
  }
  return root;
}

function plainText(node: Tag | string): string {
  if (typeof node === 'string') {
    return node;
  }
  return node.children.map(plainText).join('') + (/^(br|p|div)$/.test(node.name) ? '\n' : '');
}

function tagsIn(parent: Tag, names: RegExp): Tag[] {
  return parent.children.flatMap((child) =>
    typeof child === 'string' ? [] : names.test(child.name) ? [child] : tagsIn(child, names),
  );
}

function backticksFor(code: string, fewest: number): string {
  const longest = code.matchAll(/`+/g).reduce((most, [run]) => Math.max(most, run.length), 0);
  return '`'.repeat(Math.max(fewest, longest + 1));
}

export function codeBlock(code: string, language = ''): string {
  const fence = backticksFor(code, 3);
  return `${fence}${language}\n${code.replace(/^\n/, '').trimEnd()}\n${fence}`;
}

/** A star in `char *name` must not start an emphasis. */
export function escaped(text: string): string {
  return text
    .replaceAll(/\s+/g, ' ')
    .replaceAll(/[\\`*[\]<|~]|(?<![a-z\d])_|_(?![a-z\d])|(?<=^ ?)(?:[#>]|[-+](?= ))/gi, '\\$&');
}

/** Marks go inside any space at the ends, where Markdown wants them. */
function marked(text: string, before: string, after = before): string {
  const inner = text.trim();
  return inner === '' || inner.includes('\n')
    ? text
    : text.replace(inner, () => before + inner + after);
}

function block(text: string): string {
  return `\n\n${text.trim()}\n\n`;
}

function contentOf({ children }: Tag): string {
  const parts: string[] = [];
  for (const part of children.map(render)) {
    const isAtStart = /\s/.test(parts.at(-1)?.at(-1) ?? '');
    const kept = isAtStart && part.startsWith(' ') ? part.slice(1) : part;
    if (kept !== '') {
      parts.push(kept);
    }
  }
  return parts.join('');
}

function list(tag: Tag): string {
  const items = tag.children.filter((child) => plainText(child).trim() !== '');
  const lines = items.map((item, index) => {
    const mark = tag.name === 'ol' ? `${index + 1}. ` : '- ';
    const lined = render(item).trim();
    return mark + lined.replaceAll(/\n(?!\n)/g, `\n${' '.repeat(mark.length)}`);
  });
  return block(lines.join('\n'));
}

function table(tag: Tag): string {
  const rows = tagsIn(tag, /^tr$/).map((row) => tagsIn(row, /^t[dh]$/).map(contentOf));
  const [head = []] = rows;
  // A Markdown cell has one line, and the lines of a sample output matter.
  if (
    rows.some((row) => row.length !== head.length || row.some((cell) => /\n/.test(cell.trim())))
  ) {
    return rows.flat().map(block).join('');
  }
  const lines = rows.toSpliced(
    1,
    0,
    head.map(() => '---'),
  );
  return block(lines.map((row) => `| ${row.map((cell) => cell.trim()).join(' | ')} |`).join('\n'));
}

function asCode(tag: Tag): string {
  const text = plainText(tag);
  if (tag.name === 'pre' || text.trim().includes('\n')) {
    return block(codeBlock(text));
  }
  const [ticks, padding] = [backticksFor(text, 1), text.includes('`') ? ' ' : ''];
  return marked(text, ticks + padding, padding + ticks);
}

function render(node: Tag | string): string {
  if (typeof node === 'string') {
    return escaped(node);
  }
  if (/^h[1-6]$/.test(node.name)) {
    return block(marked(contentOf(node).trim(), '## ', ''));
  }
  switch (node.name) {
    case 'script':
    case 'style':
      return '';
    case 'br':
      return '  \n';
    case 'hr':
      return block('---');
    case 'pre':
    case 'code':
    case 'tt':
    case 'kbd':
    case 'samp':
      return asCode(node);
    case 'b':
    case 'strong':
      return marked(contentOf(node), '**');
    case 'i':
    case 'em':
      return marked(contentOf(node), '*');
    case 'sup':
      return marked(contentOf(node), '^(', ')');
    case 'sub':
      return marked(contentOf(node), '\\_', '');
    case 'a': {
      const [, address] = /href=["'](https?:[^"'\s]+)/i.exec(node.attributes) ?? [];
      return address ? marked(contentOf(node), '[', `](<${decoded(address)}>)`) : contentOf(node);
    }
    case 'ul':
    case 'ol':
      return list(node);
    case 'table':
      return table(node);
    case 'p':
    case 'div':
    case 'blockquote':
    case 'dt':
    case 'dd':
      return block(contentOf(node));
    default:
      return contentOf(node);
  }
}

/** One blank line between blocks, and code as it is. */
function tidied(markdown: string): string {
  const lines: string[] = [];
  let fence: string | undefined;
  for (const line of markdown.trim().split('\n')) {
    const ticks = /^ *(?:- |\d+\. )?(`{3,})$/.exec(line)?.[1];
    if (fence !== undefined || line.trim() !== '') {
      lines.push(line);
    } else if (lines.at(-1) !== '') {
      lines.push((lines.pop() ?? '').trimEnd(), '');
    }
    fence = fence === undefined ? ticks : ticks === fence ? undefined : fence;
  }
  return lines.join('\n').trim();
}

export function markdownOf(html: string): { markdown: string; lostMedia: boolean } {
  const root = parse(html);
  return { markdown: tidied(contentOf(root)), lostMedia: tagsIn(root, MEDIA).length > 0 };
}
