import { soon } from '../../dom/jobs.js';
import { isElement } from '../../dom/nodes.js';
import { childrenOf, pathOf } from '../../routing/tree.js';

/*
 * A responsive chart of Chart.js measures and observes the parent of its canvas. A boundary is
 * `display: contents` and measures 0 by 0, so the chart would vanish. If the boundary took a box,
 * its children would no longer be grid and flex items. But Chart.js passes over one kind of parent:
 *
 *     let parent = canvas.parentNode;
 *     if (parent.toString() === '[object ShadowRoot]') parent = parent.host;
 *
 * So a boundary around a chart answers in that way, and the chart fits the box further out.
 */

/** On a boundary that does take a box, for a chart that was observing it before its upgrade. */
export const CHART_BOX = 'data-boundary-box';

/** Chart.js marks its canvas before it measures. */
export function hasChart(boundary: Element): boolean {
  for (const child of childrenOf(boundary)) if ('$chartjs' in child) return true;
  return false;
}

/** What the boundary's `toString()` has to give for a chart, or `undefined` if it has none. */
export function pointChartToBox(boundary: Element & { host?: Element }): string | undefined {
  if (!hasChart(boundary)) return undefined;
  boundary.host = pathOf(boundary)
    .filter(isElement)
    .find((element) => getComputedStyle(element).display !== 'contents');
  // Other code takes a `host` for the sign of a shadow root, so it does not stay.
  soon(() => delete boundary.host);
  return '[object ShadowRoot]';
}
