// The lines that a run lights up.
import { type Extension, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";

/** The number of a line, and a few words to stand beside it. */
export type LitLine = [number, string];

/** The pixels after the end of a line in which a click still means that end. */
const NOTE_GAP = 14;

const relight = StateEffect.define<DecorationSet>();

export const litLines = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (lit, { effects, changes }) => effects.find((effect) => effect.is(relight))?.value ?? lit.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

export function light(view: EditorView, lines: LitLine[]): void {
  const { doc } = view.state;
  const marks = lines
    .filter(([number]) => number >= 1 && number <= doc.lines)
    .map(([number, note]) => Decoration.line({ class: "lit", attributes: { "data-note": note } }).range(doc.line(number).from));
  view.dispatch({ effects: relight.of(Decoration.set(marks, true)) });
  if (marks.length === 0 || view.hasFocus) return;
  // `scrollIntoView` would move the page as well as the editor.
  const { top, bottom } = view.lineBlockAt(marks[0].from);
  const { scrollTop, clientHeight } = view.scrollDOM;
  if (top < scrollTop || bottom > scrollTop + clientHeight) view.scrollDOM.scrollTop = top - clientHeight / 3;
}

/** Tells of a click on the words beside a lit line. A click on its text only moves the cursor. */
export function onNote(chosen: (line: number) => void): Extension {
  return EditorView.domEventHandlers({
    mousedown(event, view) {
      if (!(event.target as Element).matches('.lit:not([data-note=""])')) return false;
      const line = view.state.doc.lineAt(view.posAtDOM(event.target as Node));
      const isOnNote = event.clientX > (view.coordsAtPos(line.to)?.right ?? Infinity) + NOTE_GAP;
      if (isOnNote) chosen(line.number);
      return isOnNote;
    },
  });
}
