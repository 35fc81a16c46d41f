import { Document, Object, WeakMap } from '../../dom/built-ins.js';
import { soon } from '../../dom/jobs.js';
import { invoke, member } from '../../dom/nodes.js';

// Taken now, since test runners remove this global while our patches still run.
const { document: page } = globalThis;
// Calling the getter skips the document's slow search for an element of that name.
const scriptGetter =
  page && Object.getOwnPropertyDescriptor(Document.prototype, 'currentScript')?.get;

/** While this is true, the parser may run a script, and that script's microtasks, at any time. */
export let isParsing = !!page && member(page, 'readyState') === 'loading';
if (isParsing) {
  invoke(page, 'addEventListener', 'readystatechange', () => (isParsing = false), { once: true });
}

const ended = new WeakMap<Element, boolean>();

/** The document's `currentScript`. The first call during a script starts to watch for its end. */
export function runningScript(): HTMLScriptElement | null {
  const script: HTMLScriptElement | null = scriptGetter?.call(page) ?? null;
  if (script && !ended.has(script)) {
    ended.set(script, false);
    soon(() => ended.set(script, true));
  }
  return script;
}

/** A script stays `currentScript` during the microtasks after it, which may be anyone's. */
export const hasEnded = (script: Element): boolean => !!ended.get(script);
