import { unsafeCSS } from 'lit';
import { member } from '../dom/nodes.js';

// These are minified by hand, since no build step looks inside the string.
// The region around the fallback needs a box only when it must take the focus itself.
// `content/charts.ts` says when the host takes a box.
// A hidden slot hides its content anyway, but Testing Library asks only the content's own style.
export const styles = unsafeCSS(
  ':host,:host>div:not([tabindex]){display:contents}:host([data-boundary-box]){display:block;width:100%;height:100%;min-width:0;min-height:0}:host([hidden]),[hidden]{display:none}[hidden]::slotted(*){display:none!important}[part=fallback]{display:flex;flex-wrap:wrap;align-items:center;gap:.5em 1em;padding:.75em 1em;border:1px solid;border-radius:.375em}button{font:inherit;color:inherit;background:none;padding:.25em .75em;border:1px solid;border-radius:.375em;cursor:pointer}',
);

/** A constructed style sheet belongs to one document, and is dropped when its host leaves that. */
export function restoreStyles(root: ShadowRoot | null): void {
  const view = root && member(root.ownerDocument, 'defaultView');
  if (!view || !root.adoptedStyleSheets) return;
  const sheet = new view.CSSStyleSheet();
  sheet.replaceSync(styles.cssText);
  root.adoptedStyleSheets = [sheet];
}
