import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Marked } from 'marked';
import { root } from './shell.mjs';

const PAGE_OF_MANUAL = /^\/(README|docs\/[\w-]+)\.md$/;

/** The id that GitHub gives a heading, which the manual's links use. */
export const anchorOf = ({ text }) =>
  text
    .toLowerCase()
    .replace(/[^\w -]/g, '')
    .replaceAll(' ', '-');

const markdown = new Marked({
  renderer: {
    heading(token) {
      const text = this.parser.parseInline(token.tokens);
      return `<h${token.depth} id="${anchorOf(token)}">${text}</h${token.depth}>`;
    },
  },
});

/** Serves the manual as HTML, so that the demo's links to it can be read and followed. */
export function serveManualPages(context, next) {
  const file = join(root, context.path);
  if (!PAGE_OF_MANUAL.test(context.path) || !existsSync(file)) return next();
  context.type = 'html';
  context.body = `<!doctype html>
    <html lang="en">
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    <title>&lt;error-boundary&gt; manual</title>
    <link rel="icon" href="data:," />
    <link rel="stylesheet" href="/demo/manual.css" />
    <nav><a href="/demo/">Demo</a> <a href="/README.md">Manual</a></nav>
    <main>${markdown.parse(readFileSync(file, 'utf8'))}</main>`;
}
