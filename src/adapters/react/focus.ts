export const hasFocus = (boundary: Element): boolean =>
  boundary.contains((boundary.getRootNode() as Partial<Document>).activeElement ?? null);

/**
 * React removes the focused child before it tells of the error, and the element would never learn
 * that the focus was its own. This puts the lost focus on a stand-in, which the caller removes.
 */
export function holdFocus(boundary: Element): Element | undefined {
  const page = boundary.ownerDocument;
  if (page.activeElement !== page.body) return undefined;
  const holder = boundary.appendChild(page.createElement('span'));
  holder.tabIndex = -1;
  holder.focus({ preventScroll: true });
  return holder;
}
