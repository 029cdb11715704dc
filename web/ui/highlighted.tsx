import { cppLanguage } from '@codemirror/lang-cpp';
import { highlightCode, tagHighlighter, tags } from '@lezer/highlight';
import type { JSX, ReactNode } from 'react';

/** The classes are in styles/code.css, for the editor and for plain listings alike. */
export const highlighter = tagHighlighter([
  { tag: [tags.keyword, tags.processingInstruction], class: 'code-keyword' },
  { tag: tags.typeName, class: 'code-type' },
  { tag: [tags.literal, tags.null], class: 'code-literal' },
  {
    tag: [tags.function(tags.variableName), tags.function(tags.definition(tags.variableName))],
    class: 'code-function',
  },
  { tag: tags.comment, class: 'code-comment' },
]);

export function highlightedLines(code: string): ReactNode[][] {
  const lines: ReactNode[][] = [[]];
  let key = 0;
  highlightCode(
    code,
    cppLanguage.parser.parse(code),
    highlighter,
    (text, className) =>
      lines.at(-1)?.push(
        className ? (
          <span key={key++} className={className}>
            {text}
          </span>
        ) : (
          text
        ),
      ),
    () => lines.push([]),
  );
  return lines;
}

export function Highlighted({ code }: { code: string }): JSX.Element {
  return (
    <>{highlightedLines(code).flatMap((line, index) => (index === 0 ? line : ['\n', ...line]))}</>
  );
}
