// Linked highlighting: the tested string, the tree and the CYK table all light up the same span.
import type { Span } from "../protocol";

export interface Highlight {
  span: Span | undefined;
  set: (span: Span | undefined) => void;
}

export function sameSpan(a: Span | undefined, b: Span | undefined): boolean {
  return a !== undefined && a.start === b?.start && a.end === b.end;
}

export function contains(outer: Span | undefined, inner: Span): boolean {
  return outer !== undefined && outer.start <= inner.start && inner.end <= outer.end;
}

/** How many characters an excerpt shows before, at each end of, and after its span. */
const context = 60;

/** Cuts a text, given as code points, into the parts before, in and after a span. Long parts are shortened. */
export function excerpt(text: string[], { start, end }: Span): [string, string, string] {
  const part = (from: number, to: number) => text.slice(Math.max(from, 0), to).join("");
  const long = end - start > 2 * context;
  return [
    (start > context ? "…" : "") + part(start - context, start),
    long ? `${part(start, start + context)}…${part(end - context, end)}` : part(start, end),
    part(end, end + context) + (end + context < text.length ? "…" : ""),
  ];
}
