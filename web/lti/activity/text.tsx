import MarkdownIt from 'markdown-it';
import type { JSX } from 'react';

/** Raw HTML stays text, and an image would be a request to another host. */
const markdown = new MarkdownIt({ html: false }).disable('image');

/** A statement's headings go one level down, under the page's own. */
export function Markdown({ text }: { text: string }): JSX.Element {
  const html = markdown
    .render(text)
    .replaceAll(
      /<(\/?)h([1-5])>/g,
      (_, slash: string, level: string) => `<${slash}h${Number(level) + 1}>`,
    )
    .replaceAll('<a href=', '<a target="_blank" rel="noreferrer" href=');
  return <div dangerouslySetInnerHTML={{ __html: html }} />;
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

export function Problem({ text }: { text: string | null | undefined }): JSX.Element | null {
  return text ? (
    <p className="problem" role="alert">
      {text}
    </p>
  ) : null;
}

export function localTime(time: string): string {
  return new Date(time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
}
