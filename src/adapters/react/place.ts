import type { ReactNode } from 'react';
import { isObject } from '../../dom/thrown-value.js';
import { fiberOf } from './fibers.js';

/**
 * Where a boundary stands, as far as that decides about its wrapper:
 *
 * - `html`: an element may stand here. So it is on a server too, which cannot tell.
 * - `svg`: an element may be parsed here, but nothing in it is drawn.
 * - `closed`: no element may stand here, or the renderer has none.
 */
export type Place = 'html' | 'svg' | 'closed';

const SVG = 'http://www.w3.org/2000/svg';
/** react-dom marks the container of a root with this key and a random suffix. */
const CONTAINER_PREFIX = '__reactContainer$';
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
  /** The tags around it, innermost first, up to the container of a portal or the root. */
  const tags: string[] = [];
  let nearest: Element | undefined;
  let container: Element | undefined;
  for (let fiber = fiberOf(instance); fiber; fiber = fiber.return ?? undefined) {
    if (!nearest && typeof fiber.type === 'string') tags.push(fiber.type);
    container = fiber.type ? undefined : (fiber.stateNode?.containerInfo as Element | undefined);
    nearest ??= container;
  }
  if (container !== undefined && !isOfReactDom(container)) return 'closed';
  if (CLOSED_PARENTS.includes(tags[0] ?? nearest?.nodeName?.toLowerCase())) return 'closed';
  const edge = [...tags, nearest?.localName].find(
    (tag) => tag === 'svg' || tag === 'foreignObject',
  );
  return (edge ? edge === 'svg' : nearest?.namespaceURI === SVG) ? 'svg' : 'html';
}

const isOfReactDom = (container: unknown): boolean =>
  isObject(container) && Object.keys(container).some((key) => key.startsWith(CONTAINER_PREFIX));
