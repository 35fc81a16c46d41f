import type { ReactiveController, ReactiveElement } from 'lit';
import { isParsing, isUsableTemplate } from './templates.js';

const CONTENT = 'data-boundary-content';
const END_MARK = '/boundary-content';

const built = new WeakSet<Element>();

/**
 * Builds a boundary's `<template data-boundary-content>` children. What is built
 * stands between its template and a comment, so that a clone of the boundary can
 * find the copied content and replace it.
 */
export class ContentTemplates implements ReactiveController {
  readonly #boundary: ReactiveElement;

  constructor(boundary: ReactiveElement) {
    this.#boundary = boundary;
    boundary.addController(this);
  }

  hostConnected(): void {
    if (this.#boundary.hasUpdated) this.build();
    if (isParsing(this.#boundary)) this.#followParser();
  }

  /** Builds each template that is not built yet. */
  build(): void {
    const boundary = this.#boundary;
    for (const template of this.#templates()) {
      if (built.has(template) || !isUsableTemplate(boundary, template)) continue;
      built.add(template);
      removeContentAfter(template);
      // Unlike `importNode`, cloning leaves custom elements to be upgraded in their place.
      const content = template.content.cloneNode(true);
      template.after(content, boundary.ownerDocument.createComment(END_MARK));
    }
  }

  rebuild(): void {
    for (const template of this.#templates()) built.delete(template);
    this.build();
  }

  *#templates(): Generator<Element> {
    for (let child = this.#boundary.firstElementChild; child; child = child.nextElementSibling) {
      if (child.hasAttribute(CONTENT)) yield child;
    }
  }

  /** The parser connects a boundary at its start tag, before its templates and its fallback exist. */
  #followParser(): void {
    const boundary = this.#boundary;
    const update = (): void => boundary.requestUpdate();
    boundary.renderRoot.firstChild!.addEventListener('slotchange', update);
    boundary.ownerDocument.addEventListener('readystatechange', update, { once: true });
  }
}

function removeContentAfter(template: Element): void {
  const nodes: ChildNode[] = [];
  for (let node = template.nextSibling; node; node = node.nextSibling) {
    nodes.push(node);
    if (node.nodeType === node.COMMENT_NODE && node.nodeValue === END_MARK) {
      for (const old of nodes) old.remove();
      return;
    }
  }
}
