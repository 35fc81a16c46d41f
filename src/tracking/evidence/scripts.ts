import { findBoundary } from '../../routing/tree.js';
import { readStack } from '../frames.js';
import { ownerOf } from '../owner.js';
import type { Evidence } from '../uncaught.js';

const withoutQuery = (url: string): string => url.replace(/[?#].*/, '');

/**
 * A classic script has a scope while it starts. Modules, and work whose owner
 * was lost, are matched by URL, if only one script of the page has that URL.
 */
export function trackScripts(): Evidence {
  // A router changes the page's URL, and inline scripts keep the one that they started with.
  const firstUrl = withoutQuery(document.URL);
  return ({ error, filename, promise, scope }) => {
    // The outermost frame is where the code was entered. The page may call a widget's functions.
    const entry =
      readStack(error)[0]
        .match(/\w+:\/\/\S+(?=:\d+:\d+\)?$)/gm)
        ?.at(-1) ?? filename;
    if (!entry) return undefined;
    // WebKit drops the query from the URLs in a stack.
    const url = withoutQuery(entry);
    const isStarting = !promise && !scope;
    // Inline scripts share the page's URL. The parser's modules run just after the parsing.
    const onlyModules = isStarting && document.readyState === 'interactive';
    // Chromium gives the page's URL for any module that throws a value with no stack.
    const isInline =
      [firstUrl, withoutQuery(document.URL)].includes(url) && Object(error) === error;
    const [script, other] = [...document.scripts].filter(({ src, type }) =>
      src
        ? withoutQuery(src) === url
        : isInline && (type === 'module' || (!onlyModules && /^$|script/.test(type))),
    );
    if (!script || other) return undefined;
    if (!script.src && !onlyModules && mayBeHandler(script, !!promise)) return undefined;
    return {
      owner: ownerOf(script),
      source: 'script',
      retry: isStarting && script.type === 'module' ? 'fatal' : undefined,
    };
  };
}

/**
 * `on*` attributes have the page's URL too. What they throw has a scope, but for
 * the window's handlers on `<body>`. What they reject later has none.
 */
function mayBeHandler(script: Element, isRejection: boolean): boolean {
  return [...document.querySelectorAll(isRejection ? '*' : 'body')].some(
    (element) =>
      element.getAttributeNames().some((name) => name.startsWith('on') && name in element) &&
      findBoundary(element) !== findBoundary(script),
  );
}
