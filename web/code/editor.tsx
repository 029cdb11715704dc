import { closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete';
import {
  defaultKeymap,
  history,
  historyKeymap,
  indentWithTab,
  isolateHistory,
} from '@codemirror/commands';
import { cpp } from '@codemirror/lang-cpp';
import {
  bracketMatching,
  indentOnInput,
  indentUnit,
  syntaxHighlighting,
} from '@codemirror/language';
import { searchKeymap } from '@codemirror/search';
import type { Extension } from '@codemirror/state';
import {
  EditorView,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from '@codemirror/view';
import {
  useEffect,
  useEffectEvent,
  useImperativeHandle,
  useLayoutEffect,
  useRef,
  type JSX,
  type Ref,
} from 'react';
import './editor.css';
import { highlighter } from './highlighted.tsx';
import { lineMarks, setMarks, type LineMark } from './line-marks.ts';

export interface EditorHandle {
  goToLine(line: number): void;
}

const styleNonce = document.querySelector<HTMLElement>('link[nonce]')?.nonce ?? '';

function extensionsFor(label: string): Extension[] {
  return [
    EditorView.cspNonce.of(styleNonce),
    EditorView.contentAttributes.of({ 'aria-label': label, tabindex: '0' }),
    lineNumbers(),
    highlightActiveLineGutter(),
    // Pasted code often brings no-break spaces, which look like spaces and do not compile.
    highlightSpecialChars({ addSpecialChars: /\u00a0/ }),
    history(),
    cpp(),
    syntaxHighlighting(highlighter),
    indentUnit.of('    '),
    indentOnInput(),
    bracketMatching(),
    closeBrackets(),
    lineMarks,
    keymap.of([
      ...closeBracketsKeymap,
      // The page uses it to submit and run.
      ...defaultKeymap.filter(({ key }) => key !== 'Mod-Enter'),
      ...historyKeymap,
      ...searchKeymap,
      indentWithTab,
    ]),
  ];
}

/** A `value` that is set from outside is one step in the editor's history, so it can be undone. */
export function Editor({
  label,
  value,
  marks,
  onChange,
  ref,
}: {
  label: string;
  value: string;
  marks?: LineMark[];
  onChange: (value: string) => void;
  ref?: Ref<EditorHandle>;
}): JSX.Element {
  const parent = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(undefined);
  /** What the editor and its owner last agreed on. */
  const known = useRef(value);
  const report = useEffectEvent((text: string) => {
    if (text !== known.current) {
      known.current = text;
      onChange(text);
    }
  });

  useLayoutEffect(() => {
    const editor = new EditorView({
      parent: parent.current ?? undefined,
      doc: known.current,
      extensions: [
        extensionsFor(label),
        EditorView.updateListener.of(
          ({ docChanged, state }) => docChanged && report(state.doc.toString()),
        ),
      ],
    });
    view.current = editor;
    return () => editor.destroy();
  }, [label]);

  useLayoutEffect(() => {
    if (value !== known.current) {
      known.current = value;
      view.current?.dispatch({
        changes: { from: 0, to: view.current.state.doc.length, insert: value },
        selection: { anchor: 0 },
        annotations: isolateHistory.of('full'),
      });
    }
  }, [value]);

  useEffect(() => view.current?.dispatch({ effects: setMarks.of(marks ?? []) }), [marks, value]);

  useImperativeHandle(ref, () => ({
    goToLine(number) {
      const editor = view.current;
      if (editor) {
        const { from, text } = editor.state.doc.line(Math.min(number, editor.state.doc.lines));
        const anchor = from + Math.max(0, text.search(/\S/));
        editor.dispatch({
          selection: { anchor },
          effects: EditorView.scrollIntoView(anchor, { yMargin: 80 }),
        });
        editor.focus();
      }
    },
  }));

  return <div className="editor" ref={parent} />;
}
