import { invoke, member } from '../../dom/nodes.js';
import { isObject, urlsIn } from '../../dom/thrown-value.js';
import { findBoundary } from '../../routing/tree.js';
import { readStack } from '../trail/frames.js';
import { ownerOf } from '../trail/owner.js';
import type { Evidence } from '../library.js';

const QUERY_AND_HASH = /[?#].*/;
const CLASSIC_TYPE = /^$|script/;

// WebKit drops the query from the URLs in a stack.
const withoutQuery = (url: string): string => url.replace(QUERY_AND_HASH, '');

const pageUrl = (): string => withoutQuery(member(document, 'URL'));

// A router changes the page's URL, and inline scripts keep the one that they started with.
const firstUrl = typeof document === 'undefined' ? '' : pageUrl();

/**
 * A classic script has a scope while it starts. Modules, and work whose owner
 * was lost, are matched by URL, if only one script of the page has that URL.
 */
export const byScriptUrl: Evidence = ({ error, filename, promise, scope }) => {
  // The outermost frame is where the code was entered. The page may call a widget's functions.
  const urls = urlsIn(readStack(error).ownCode);
  const entry = urls.at(-1) ?? filename;
  if (!entry) return undefined;
  const url = withoutQuery(entry);
  const isStarting = !promise && !scope;
  // Inline scripts share the page's URL. The parser's modules run just after the parsing.
  const onlyModules = isStarting && member(document, 'readyState') === 'interactive';
  // Chromium gives the page's URL for any module that throws a value with no stack.
  const isInline = [firstUrl, pageUrl()].includes(url) && isObject(error);
  const [script, other] = [...member(document, 'scripts')].filter(({ src, type }) =>
    src
      ? withoutQuery(src) === url
      : isInline && (type === 'module' || (!onlyModules && CLASSIC_TYPE.test(type))),
  );
  if (!script || other || !findBoundary(script)) return undefined;
  if (!isStarting && urls.some((each) => isAnothersCode(withoutQuery(each), url, script)))
    return undefined;
  if (!script.src && !onlyModules && mayBeHandler(script, !!promise)) return undefined;
  return {
    owner: ownerOf(script),
    source: 'script',
    retry: isStarting && script.type === 'module' ? 'fatal' : undefined,
  };
};

/**
 * jQuery or a ticker may stand in a boundary, and call back the code of other scripts.
 * A module's imports have no `<script>` of their own, and count as its code.
 */
function isAnothersCode(url: string, ownUrl: string, script: HTMLScriptElement): boolean {
  if (url === ownUrl) return false;
  if (script.type !== 'module' || [firstUrl, pageUrl()].includes(url)) return true;
  return [...member(document, 'scripts')].some(({ src }) => withoutQuery(src) === url);
}

/**
 * `on*` attributes have the page's URL too. What they throw has a scope, but for
 * the window's handlers on `<body>`. What they reject later may have none.
 */
function mayBeHandler(script: Element, isRejection: boolean): boolean {
  return [...invoke(document, 'querySelectorAll', isRejection ? '*' : 'body')].some(
    (element) =>
      invoke(element, 'getAttributeNames').some(
        (name) => name.startsWith('on') && name in element,
      ) && findBoundary(element) !== findBoundary(script),
  );
}
