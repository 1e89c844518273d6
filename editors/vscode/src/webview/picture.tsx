import type { ComponentChildren } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { moveFocus } from "./focus";
import { send } from "./host";
import { sameSpan, type Highlight } from "./spans";
import { parseSvg, partAt, partsOf, spanOf } from "./svg";

/** A picture shrinks to fit the panel, but not so far that it cannot be read. */
const minFittedScale = 0.6;
const zoomStep = 1.3;

const arrowSteps: Partial<Record<string, number>> = {
  ArrowRight: 1,
  ArrowDown: 1,
  ArrowLeft: -1,
  ArrowUp: -1,
};

interface Props {
  svg: string;
  /** Part of the name of the file that it is saved as. */
  name: string;
  highlight?: Highlight;
  /** Stands before the picture's buttons. */
  children?: ComponentChildren;
}

export function Picture({ svg, name, highlight, children }: Props) {
  const frame = useRef<HTMLDivElement>(null);
  const element = useMemo(() => parseSvg(svg), [svg]);
  const [scale, setScale] = useState<number>();
  const naturalWidth = element?.width.baseVal.value ?? 0;

  useLayoutEffect(() => {
    frame.current?.replaceChildren(element ?? "The picture could not be read.");
  }, [element]);

  useLayoutEffect(() => {
    const fitted = `clamp(${naturalWidth * minFittedScale}px, 100%, ${naturalWidth}px)`;
    if (element) element.style.width = scale ? `${naturalWidth * scale}px` : fitted;
  }, [element, scale]);

  useLayoutEffect(() => {
    // A large picture opens at the root of its tree, or at the rule that was asked about.
    const anchor = element?.querySelector(".current, [data-start]");
    if (anchor && frame.current) scrollToCentre(frame.current, anchor);
  }, [element]);

  useLayoutEffect(() => {
    if (!element || !highlight) return;
    for (const part of partsOf(element)) part.classList.toggle("lit", sameSpan(highlight.span, spanOf(part)));
  }, [element, highlight?.span]);

  const zoom = (factor: number) => element && setScale((factor * element.clientWidth) / naturalWidth);
  const point = ({ target }: Event) => highlight?.set(spanOf(partAt(target)));
  const leave = () => highlight?.set(undefined);

  const follow = ({ target }: Event) => {
    const rule = partAt(target)?.dataset.rule;
    if (rule) send({ type: "goToRule", rule });
  };

  const onKeyDown = (event: KeyboardEvent) => {
    const [part, step] = [partAt(event.target), arrowSteps[event.key]];
    if (event.key === "Enter") follow(event);
    if (!element || !part || !step) return;
    const parts = partsOf(element);
    moveFocus(event, part, parts[parts.indexOf(part) + step]);
  };

  return (
    <figure>
      <div class="toolbar">
        {children}
        <span class="tools">
          <button class="quiet" aria-label="Zoom out" title="Zoom out" onClick={() => zoom(1 / zoomStep)}>
            −
          </button>
          <button class="quiet" aria-label="Zoom in" title="Zoom in" onClick={() => zoom(zoomStep)}>
            +
          </button>
          <button class="quiet" onClick={() => send({ type: "saveSvg", svg, name })}>
            Save SVG
          </button>
        </span>
      </div>
      <div
        ref={frame}
        class="picture scroller"
        onMouseOver={point}
        onMouseLeave={leave}
        onFocusIn={point}
        onFocusOut={leave}
        onClick={follow}
        onKeyDown={onKeyDown}
      />
    </figure>
  );
}

/** Unlike scrollIntoView, this leaves the page around the frame where it is. */
function scrollToCentre(frame: Element, target: Element): void {
  const [outer, inner] = [frame.getBoundingClientRect(), target.getBoundingClientRect()];
  frame.scrollBy(
    inner.x + inner.width / 2 - (outer.x + outer.width / 2),
    inner.y + inner.height / 2 - (outer.y + outer.height / 2),
  );
}
