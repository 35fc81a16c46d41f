import type { ReactiveController, ReactiveElement, RootPart } from 'lit';
import { Map, WeakMap, WeakRef } from '../../dom/built-ins.js';
import { create, remove } from '../../dom/document.js';
import {
  closest,
  invoke,
  isConnected,
  matches,
  member,
  nodeTypeOf,
  tagOf,
} from '../../dom/nodes.js';
import { deliver } from '../../routing/deliver.js';
import type { ElementRetry, ErrorInfo, Failure, Retry } from '../../routing/failure.js';
import { pathOf, treeParentOf } from '../../routing/tree.js';

/** Elements that load again when their URL is set again. `image` is SVG's. */
const IMAGES = 'img[src],img[srcset],image,input';
const IMAGE_URL_ATTRIBUTES = ['src', 'srcset', 'href'];

type Cause = Omit<Failure, 'path'>;

/** What failed in a boundary since its last reset. One element failing again adds nothing. */
export class Retries {
  // Failed content keeps running, and what it removes must not be kept alive here.
  readonly #elements: WeakRef<Element>[] = [];
  readonly #causes = new WeakMap<Node, Map<Retry, Cause>>();

  add({ error, source, retry }: Failure, { element }: ErrorInfo): void {
    if (!retry || !element) return;
    if (!this.#causes.has(element)) {
      this.#causes.set(element, new Map());
      this.#elements.push(new WeakRef(element));
    }
    for (const kind of [retry].flat())
      this.#causes.get(element)!.set(kind, { error, source, retry: kind });
  }

  /** An element that is out of the document connects as it returns, and must not do so twice. */
  skipDisconnected(): void {
    for (const reference of this.#elements) {
      const element = reference.deref();
      if (element && !isConnected(element)) this.#causes.get(element)!.delete('connect');
    }
  }

  /** Retries each element that is still inside `boundary`. What is still broken throws again. */
  run(boundary: Element): void {
    for (const reference of this.#elements) {
      const element = reference.deref();
      const path = pathOf(element);
      if (!element || !path.includes(boundary)) continue;
      for (const [retry, cause] of this.#causes.get(element)!) {
        try {
          if (typeof retry === 'function') retry(element);
          else if (retry === 'fatal') deliver({ ...cause, path });
          else if (retry === 'load') reload(element);
          else if (retry.endsWith('update')) update(element as ReactiveElement, retry);
          else if (retry !== 'connect') setAgain(element, retry.slice(1));
          else if (!this.#connectsWithAncestor(element)) reconnect(element);
        } catch {
          // Under Trusted Types, copying a script's `src` throws. With no retry, the old error stands.
          deliver({ ...cause, path });
        }
      }
    }
  }

  /** A card and its child may both have failed. Reconnecting the card reconnects the child too. */
  #connectsWithAncestor(node: Node): boolean {
    const parent = treeParentOf(node);
    return (
      !!parent && (this.#causes.get(parent)?.has('connect') || this.#connectsWithAncestor(parent))
    );
  }
}

function reconnect(element: Element): void {
  const parent = member(element, 'parentNode');
  if (parent) invoke(parent, 'insertBefore', element, member(element, 'nextSibling'));
}

function setAgain(element: Element, name: string): void {
  const value = element.getAttribute(name);
  if (value !== null) element.setAttribute(name, value);
}

function update(element: ReactiveElement, retry: ElementRetry): void {
  if (retry === 'first-update') element.hasUpdated = false;
  // Lit forgets which properties had changed when an update throws, and the
  // code that failed may run only for those.
  const { elementProperties } = element.constructor as typeof ReactiveElement;
  for (const name of elementProperties?.keys() ?? []) element.requestUpdate(name, undefined);
  element.requestUpdate();
  dropServerMarkupAfterUpdate(element);
}

function reload(element: Element): void {
  const media = closest(element, 'audio,video') as HTMLMediaElement | null;
  if (media) {
    media.load();
  } else if (tagOf(element) === 'script') {
    // A script element loads once, and so do its clones.
    const copy = create(element, 'script');
    for (const { name, value } of element.attributes) copy.setAttribute(name, value);
    copy.nonce = (element as HTMLScriptElement).nonce;
    element.replaceWith(copy);
  } else if (matches(element, IMAGES)) {
    for (const { name, value } of [...element.attributes]) {
      if (!IMAGE_URL_ATTRIBUTES.includes(name)) continue;
      // WebKit does not fetch a failed URL again unless the attribute is gone in between.
      element.removeAttribute(name);
      element.setAttribute(name, value);
    }
  } else {
    reconnect(element);
  }
}

const COMMENT_NODE = 8;

/** The comments that Lit's server puts around what it rendered. */
const SERVER_START = /^lit-part\b/;
const SERVER_END = '/lit-part';

/**
 * A Lit element that failed to hydrate does not try again. Its next update renders
 * afresh, after the server's markup, so a retry would show the content twice.
 */
function dropServerMarkupAfterUpdate(element: ReactiveElement): void {
  if (!serverMarkupOf(element).length) return;
  // If `render` threw before the hydration began, the next update may yet hydrate. So we look after it.
  const controller: ReactiveController = {
    hostUpdated() {
      element.removeController(controller);
      serverMarkupOf(element).forEach(remove);
    },
  };
  element.addController(controller);
}

/** The nodes that the server rendered, unless Lit has taken them over. */
function serverMarkupOf({ renderRoot }: ReactiveElement): ChildNode[] {
  const nodes = [...(renderRoot?.childNodes ?? [])];
  const comments = nodes.map((node) => (nodeTypeOf(node) === COMMENT_NODE ? node.nodeValue! : ''));
  const start = comments.findIndex((text) => SERVER_START.test(text));
  if (start < 0) return [];
  const part = (renderRoot as { _$litPart$?: RootPart })._$litPart$;
  return part?.startNode === nodes[start]
    ? []
    : nodes.slice(start, comments.lastIndexOf(SERVER_END) + 1);
}
