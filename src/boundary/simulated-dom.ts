import { create } from './page.js';

/*
 * jsdom and happy-dom apply no shadow root's styles to slotted content. Testing Library would find
 * a hidden button by its role there, so a style sheet of the document says what the slot does.
 */

const MARK = 'data-content-hidden';

// In jsdom any later `display` wins, even over `!important`. `visibility` is seldom set.
const RULE = `[has-error][${MARK}]>:not([slot]){display:none!important;visibility:hidden}`;

export function markContentHidden(boundary: Element, isHidden: boolean): void {
  boundary.toggleAttribute(MARK, isHidden);
  const { head } = boundary.ownerDocument;
  if (head && !head.querySelector(`style[${MARK}]`))
    head.append(create(boundary, 'style', { [MARK]: '' }, RULE));
}
