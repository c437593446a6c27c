// The code editor for text settings. src/views/editor.rs loads it and tells it what to show.
import { autocompletion, completeFromList } from "@codemirror/autocomplete";
import { defaultKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import { highlightSelectionMatches, search, searchKeymap } from "@codemirror/search";
import { Annotation, type ChangeSpec, Compartment, type Extension } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";

import { type Syntax, colours } from "./colours.js";
import { type LitLine, light, litLines, onNote } from "./lit-lines.js";

interface Setup {
  label: string;
  describedBy: string;
  syntax: Syntax;
}

interface Mistake {
  from: number;
  to: number;
  message: string;
}

/** Marks a change that came from the page, which needs no report of it. */
const fromPage = Annotation.define<boolean>();

/** One change that spares the start and the end, so that the cursor and the view stay put. */
function difference(before: string, after: string): ChangeSpec {
  const most = Math.min(before.length, after.length);
  let [start, end] = [0, 0];
  while (start < most && before[start] === after[start]) start++;
  while (start + end < most && before[before.length - 1 - end] === after[after.length - 1 - end]) end++;
  return { from: start, to: before.length - end, insert: after.slice(start, after.length - end) };
}

export class Editor {
  readonly #view: EditorView;
  readonly #completion = new Compartment();
  readonly #attributes = new Compartment();
  readonly #keywords: string[];

  /** It has no history of its own: the page's Undo covers every change to a design. */
  constructor(parent: HTMLElement, { label, describedBy, syntax }: Setup, edited: (text: string) => void, chosen: (line: number) => void) {
    this.#keywords = syntax.keywords.split(" ").filter(Boolean);
    const report = EditorView.updateListener.of(({ docChanged, transactions, state }) => {
      if (docChanged && !transactions.some((each) => each.annotation(fromPage))) edited(state.doc.toString());
    });
    const extensions: Extension = [
      lineNumbers({ domEventHandlers: { click: (view, line) => (chosen(view.state.doc.lineAt(line.from).number), true) } }),
      onNote(chosen),
      highlightSpecialChars(),
      highlightSelectionMatches(),
      bracketMatching(),
      search({ top: true }),
      keymap.of([...searchKeymap, ...defaultKeymap]),
      colours(syntax),
      litLines,
      this.#completion.of([]),
      this.#attributes.of([]),
      EditorView.contentAttributes.of({ "aria-label": label, "aria-describedby": describedBy, tabindex: "0" }),
      report,
    ];
    this.#view = new EditorView({ parent, extensions });
    // Only the lines in view are in the document, so a script needs this to read or set them all.
    Object.defineProperty(this.#view.contentDOM, "value", {
      get: () => this.#view.state.doc.toString(),
      set: (text: string) => this.#view.dispatch({ changes: difference(this.#view.state.doc.toString(), text) }),
    });
  }

  /** `inForce` stands in for an empty text, but not for one that the user is just writing anew. */
  showText(text: string, inForce: string): void {
    const shown = this.#view.state.doc.toString();
    const wanted = text || (this.#view.hasFocus && !shown ? "" : inForce);
    if (wanted !== shown) this.#view.dispatch({ changes: difference(shown, wanted), annotations: fromPage.of(true) });
  }

  showMistake(mistake: Mistake | undefined): void {
    const { length } = this.#view.state.doc;
    const marks = mistake ? [{ ...mistake, from: Math.min(mistake.from, length), to: Math.min(mistake.to, length) }] : [];
    const attributes = EditorView.contentAttributes.of({ "aria-invalid": String(marks.length > 0) });
    this.#view.dispatch(setDiagnostics(this.#view.state, marks.map((mark) => ({ ...mark, severity: "error" }))), {
      effects: this.#attributes.reconfigure(attributes),
    });
  }

  showLit(lines: LitLine[]): void {
    light(this.#view, lines);
  }

  offer(names: string[]): void {
    const options = [
      ...names.map((label) => ({ label, type: "variable" })),
      ...this.#keywords.map((label) => ({ label, type: "keyword" })),
    ];
    // Enter at the end of a word that is whole already must start a new line.
    const completion = autocompletion({ override: [completeFromList(options)], selectOnOpen: false, icons: false });
    this.#view.dispatch({ effects: this.#completion.reconfigure(completion) });
  }

  destroy(): void {
    this.#view.destroy();
  }
}
