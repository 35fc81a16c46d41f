import type { ReactNode } from 'react';
import { surroundingsOf } from './fibers.js';

/**
 * Where a boundary stands, as far as that decides about its wrapper:
 *
 * - `html`: an element may stand here. So it is on a server too, which cannot tell.
 * - `svg`: an element may be parsed here, but nothing in it is drawn.
 * - `closed`: no element may stand here, or the renderer has none.
 */
export type Place = 'html' | 'svg' | 'closed';

const SVG = 'http://www.w3.org/2000/svg';
const CLOSED_PARENTS: unknown[] = ['#document', 'html', 'head', 'select', 'optgroup'];
const PAGE_PARTS: unknown[] = ['html', 'head', 'body'];

/** True for children that no element may stand around. A server can tell this too. */
export const hasPagePart = (children: ReactNode): boolean =>
  (Array.isArray(children) ? children : [children]).some((child) =>
    PAGE_PARTS.includes((child as { type?: unknown })?.type),
  );

export const isPagePart = (node: Node): boolean => PAGE_PARTS.includes((node as Element).localName);

/** The place of a class's instance. It works during the first render. */
export function placeOf(instance: object): Place {
  const { tags, container: nearest, isOfReactDom } = surroundingsOf(instance);
  if (!isOfReactDom) return 'closed';
  if (CLOSED_PARENTS.includes(tags[0] ?? nearest?.nodeName?.toLowerCase())) return 'closed';
  const edge = [...tags, nearest?.localName].find(
    (tag) => tag === 'svg' || tag === 'foreignObject',
  );
  return (edge ? edge === 'svg' : nearest?.namespaceURI === SVG) ? 'svg' : 'html';
}
