// Authors' Markdown, and the tutor's sentences. Both become React elements, never markup from a string.
import MarkdownIt from 'markdown-it';
import { createElement, Fragment, useMemo, type JSX, type ReactNode } from 'react';
import { Highlighted } from './highlighted.tsx';

/** Raw HTML stays text, and an image would be a request to another host. */
const parser = new MarkdownIt({ html: false }).disable('image');

type Token = ReturnType<typeof parser.parse>[number];

function leafOf(token: Token, topLevel: number): ReactNode {
  switch (token.type) {
    case 'inline':
      return elementsOf(token.children ?? [], topLevel);
    case 'code_inline':
      return <code>{token.content}</code>;
    case 'fence':
    case 'code_block': {
      const text = token.content.replace(/\n$/, '');
      return <pre>{token.info.trim() === 'c' ? <Highlighted code={text} /> : text}</pre>;
    }
    case 'softbreak':
      return ' ';
    case 'hardbreak':
    case 'hr':
      return createElement(token.tag);
    default:
      return token.content;
  }
}

function branchOf(token: Token, children: ReactNode[], topLevel: number): ReactNode {
  const level = /^h(\d)$/.exec(token.tag)?.[1];
  if (level) {
    return createElement(
      `h${Math.min(6, Math.max(topLevel, Number(level) - 2 + topLevel))}`,
      null,
      ...children,
    );
  }
  if (token.tag === 'a') {
    const link = { href: token.attrGet('href'), target: '_blank', rel: 'noreferrer' };
    return createElement('a', link, ...children);
  }
  if (token.tag === 'ol') {
    return createElement('ol', { start: token.attrGet('start') }, ...children);
  }
  return createElement(token.hidden ? Fragment : token.tag, null, ...children);
}

function elementsOf(tokens: Token[], topLevel: number): ReactNode {
  const outermost: ReactNode[] = [];
  const open: { token: Token; children: ReactNode[] }[] = [];
  for (const token of tokens) {
    if (token.nesting === 1) {
      open.push({ token, children: [] });
      continue;
    }
    const closed = token.nesting === -1 ? open.pop() : undefined;
    const element = closed
      ? branchOf(closed.token, closed.children, topLevel)
      : leafOf(token, topLevel);
    (open.at(-1)?.children ?? outermost).push(element);
  }
  return createElement(Fragment, null, ...outermost);
}

/** A title on the first line is left out, since the page has its own. `##` becomes `topLevel`. */
export function Markdown({ text, topLevel = 2 }: { text: string; topLevel?: number }): JSX.Element {
  const elements = useMemo(
    () => elementsOf(parser.parse(text.replace(/^\s*# .*/, ''), {}), topLevel),
    [text, topLevel],
  );
  return <div className="prose">{elements}</div>;
}

/** Only backticks count here, since the rest is C, in which a star is no emphasis. */
export function WithCode({ text }: { text: string }): JSX.Element {
  return (
    <>
      {text
        .split('`')
        .map((part, index) => (index % 2 === 1 ? <code key={index}>{part}</code> : part))}
    </>
  );
}
