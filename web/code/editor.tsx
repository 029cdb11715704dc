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
import { Compartment, EditorState, type Extension } from '@codemirror/state';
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
import { highlighter } from '../ui/highlighted.tsx';
import { lineMarks, setMarks, type LineMark } from './line-marks.ts';

export interface EditorHandle {
  /** Scrolls to it, and leaves the cursor and the focus alone. */
  showLine(line: number): void;
  goToLine(line: number): void;
}

const styleNonce = document.querySelector<HTMLElement>('link[nonce]')?.nonce ?? '';

const numbering = new Compartment();

function extensionsFor(label: string, isReadOnly: boolean, isC: boolean): Extension[] {
  return [
    EditorView.cspNonce.of(styleNonce),
    EditorView.contentAttributes.of({ 'aria-label': label, tabindex: '0' }),
    EditorState.readOnly.of(isReadOnly),
    numbering.of([]),
    highlightActiveLineGutter(),
    // Pasted code often brings no-break spaces, which look like spaces and do not compile.
    highlightSpecialChars({ addSpecialChars: /\u00a0/ }),
    history(),
    indentUnit.of('    '),
    isC
      ? [
          cpp(),
          syntaxHighlighting(highlighter),
          indentOnInput(),
          bracketMatching(),
          closeBrackets(),
        ]
      : EditorView.lineWrapping,
    lineMarks,
    keymap.of([
      ...closeBracketsKeymap,
      // The page uses it to submit and run.
      ...defaultKeymap.filter(({ key }) => key !== 'Mod-Enter'),
      ...historyKeymap,
      ...searchKeymap,
      ...(isReadOnly ? [] : [indentWithTab]),
    ]),
  ];
}

/** A `value` that is set from outside is one step in the editor's history, so it can be undone. */
export function Editor({
  label,
  value,
  firstLine = 1,
  isReadOnly = false,
  isC = true,
  marks,
  onChange,
  ref,
}: {
  label: string;
  value: string;
  /** The number shown beside its first line. Marks and `goToLine` still count from 1. */
  firstLine?: number;
  isReadOnly?: boolean;
  /** If not, it is plain text. It must not change. */
  isC?: boolean;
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
        extensionsFor(label, isReadOnly, isC),
        EditorView.updateListener.of(
          ({ docChanged, state }) => docChanged && report(state.doc.toString()),
        ),
      ],
    });
    view.current = editor;
    return () => editor.destroy();
  }, [label, isReadOnly, isC]);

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

  useLayoutEffect(() => {
    const gutter = lineNumbers({ formatNumber: (line) => String(line + firstLine - 1) });
    view.current?.dispatch({ effects: numbering.reconfigure(gutter) });
  }, [firstLine, label, isReadOnly]);

  useEffect(() => view.current?.dispatch({ effects: setMarks.of(marks ?? []) }), [marks, value]);

  function startOf(number: number): number {
    const { doc } = view.current?.state ?? {};
    const line = doc?.line(Math.min(number, doc.lines));
    return line ? line.from + Math.max(0, line.text.search(/\S/)) : 0;
  }
  function showLine(line: number): void {
    // CodeMirror's own scrolling would move the whole page too, away from the result.
    const top = view.current?.lineBlockAt(startOf(line)).top ?? 0;
    view.current?.scrollDOM.scrollTo({ top: top - view.current.scrollDOM.clientHeight / 3 });
  }
  useImperativeHandle(ref, () => ({
    showLine,
    goToLine(line) {
      view.current?.dispatch({ selection: { anchor: startOf(line) } });
      view.current?.focus();
      parent.current?.scrollIntoView({ block: 'nearest' });
      showLine(line);
    },
  }));

  return <div className="editor" ref={parent} />;
}
