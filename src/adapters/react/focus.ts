/**
 * React removes the focused child before it tells of the error, and the element would never learn
 * that the focus was its own. This puts the focus on a stand-in, and gives what removes that again.
 */
export function holdFocus(boundary: Element): (() => void) | undefined {
  if (!boundary.contains((boundary.getRootNode() as Partial<Document>).activeElement ?? null)) {
    return undefined;
  }
  const holder = boundary.appendChild(boundary.ownerDocument.createElement('span'));
  holder.tabIndex = -1;
  holder.focus({ preventScroll: true });
  return () => holder.remove();
}
