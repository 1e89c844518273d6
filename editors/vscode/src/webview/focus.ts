type Focusable = Element & HTMLOrSVGElement;

/** Moves the focus within a picture or a table, which the Tab key treats as one stop. */
export function moveFocus(event: KeyboardEvent, from: Focusable, to: Focusable | null | undefined): void {
  if (!to) return;
  event.preventDefault();
  from.tabIndex = -1;
  to.tabIndex = 0;
  to.focus();
}
