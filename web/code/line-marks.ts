// Marks on the editor's lines: a tint, and under it a note.
import { StateEffect, StateField, type Text } from '@codemirror/state';
import { Decoration, EditorView, WidgetType, type DecorationSet } from '@codemirror/view';
import type { Place } from '../../common/files.ts';

export interface LineMark extends Place {
  tone: 'bad' | 'warn' | 'accent';
  note?: string;
}

class Note extends WidgetType {
  readonly mark: LineMark;

  constructor(mark: LineMark) {
    super();
    this.mark = mark;
  }

  override eq({ mark }: Note): boolean {
    return mark.note === this.mark.note && mark.tone === this.mark.tone;
  }

  toDOM(): HTMLElement {
    const element = document.createElement('div');
    element.className = `line-note ${this.mark.tone}`;
    element.textContent = this.mark.note ?? '';
    return element;
  }
}

function decorationsOf(marks: LineMark[], text: Text): DecorationSet {
  const ranges = marks
    .filter(({ line }) => line >= 1 && line <= text.lines)
    .flatMap((mark) => {
      const { from, to } = text.line(mark.line);
      const note = Decoration.widget({ widget: new Note(mark), block: true, side: 1 });
      return [
        Decoration.line({ class: `marked-${mark.tone}` }).range(from),
        ...(mark.note === undefined ? [] : [note.range(to)]),
      ];
    });
  return Decoration.set(ranges, true);
}

export const setMarks = StateEffect.define<LineMark[]>();

export const lineMarks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(decorations, { effects, changes, newDoc }) {
    const marks = effects.findLast((effect): effect is StateEffect<LineMark[]> =>
      effect.is(setMarks),
    );
    return marks ? decorationsOf(marks.value, newDoc) : decorations.map(changes);
  },
  provide: (field) => EditorView.decorations.from(field),
});
