import { readStack } from '../frames.js';
import { ownerOf } from '../owner.js';
import type { Evidence } from '../uncaught.js';

const withoutQuery = (url: string): string => url.replace(/[?#].*/, '');

/**
 * A classic script has a scope while it starts. Modules, and work whose owner
 * was lost, are matched by URL, if only one script of the page has that URL.
 */
export function trackScripts(): Evidence {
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
    const isInline = url === withoutQuery(document.URL) && Object(error) === error;
    const [script, other] = [...document.scripts].filter(({ src, type }) =>
      src
        ? withoutQuery(src) === url
        : isInline && (type === 'module' || (!onlyModules && /^$|script/.test(type))),
    );
    if (!script || other) return undefined;
    return {
      owner: ownerOf(script),
      source: 'script',
      retry: isStarting && script.type === 'module' ? 'fatal' : undefined,
    };
  };
}
