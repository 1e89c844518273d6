// The server's pictures as elements of the page.
import type { Span } from "../protocol";

const partSelector = "[data-rule], [data-start]";

/** Parses a picture, and makes the parts that stand for a rule or a substring focusable. */
export function parseSvg(source: string): SVGSVGElement | undefined {
  const svg = new DOMParser().parseFromString(source, "image/svg+xml").documentElement;
  if (!(svg instanceof SVGSVGElement)) return undefined;

  // Graphviz puts its own names in tooltips, and can tell of a rule only through an id.
  for (const title of svg.querySelectorAll("title")) title.remove();
  for (const element of svg.querySelectorAll<SVGElement>("[id]")) {
    if (element.id.startsWith("rule:")) element.dataset.rule = element.id.slice("rule:".length);
    element.removeAttribute("id");
  }

  partsOf(svg).forEach((part, index) => {
    part.tabIndex = index === 0 ? 0 : -1;
    if (part.dataset.rule) part.setAttribute("role", "link");
  });
  return svg;
}

export function partsOf(picture: Element): SVGElement[] {
  return [...picture.querySelectorAll<SVGElement>(partSelector)];
}

export function partAt(target: EventTarget | null): SVGElement | undefined {
  return target instanceof Element ? (target.closest<SVGElement>(partSelector) ?? undefined) : undefined;
}

export function spanOf(part: SVGElement | undefined): Span | undefined {
  const { start, end } = part?.dataset ?? {};
  return start && end ? { start: Number(start), end: Number(end) } : undefined;
}
