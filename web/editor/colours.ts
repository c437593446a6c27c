// Colours for any language that has keywords, comments, numbers, strings and perhaps XML tags.
import { StreamLanguage, type StringStream, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { classHighlighter } from "@lezer/highlight";

/** As `Syntax` in the core. */
export interface Syntax {
  keywords: string;
  comment: string;
  has_block_comments: boolean;
}

interface State {
  /** What ends the comment that a line starts in, if it starts in one. */
  closer: string;
}

export function colours({ keywords, comment, has_block_comments }: Syntax): Extension {
  const known = new Set(keywords.toLowerCase().split(" "));
  const token = (stream: StringStream, state: State): string | null => {
    if (!state.closer && has_block_comments && stream.match("/*")) state.closer = "*/";
    if (!state.closer && stream.match("<!--")) state.closer = "-->";
    if (state.closer) {
      if (stream.skipTo(state.closer) && stream.match(state.closer)) state.closer = "";
      else stream.skipToEnd();
      return "comment";
    }
    if (comment && stream.match(comment)) return (stream.skipToEnd(), "comment");
    if (stream.match(/^"(?:[^"\\]|\\.)*"/)) return "string";
    if (stream.match(/^\d+\b/)) return "number";
    if (stream.match(/^#?[\p{L}\w]+/u)) return known.has(stream.current().toLowerCase()) ? "keyword" : null;
    if (/^\s*</.test(stream.string) && stream.match(/^(?:<[/?]?[\w:-]+|[/?]?>)/)) return "keyword";
    stream.next();
    return null;
  };
  const languageData = comment ? { commentTokens: { line: comment } } : {};
  return [StreamLanguage.define({ token, startState: () => ({ closer: "" }), languageData }), syntaxHighlighting(classHighlighter)];
}
