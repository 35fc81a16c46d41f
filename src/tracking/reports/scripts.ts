import { addOwnListener, CustomEvent, Error, Reflect } from '../../dom/built-ins.js';
import { create } from '../../dom/document.js';
import { later, soon } from '../../dom/jobs.js';
import { invoke, isConnected, member } from '../../dom/nodes.js';
import { isObject, urlsIn } from '../../dom/thrown-value.js';
import { isBoundary } from '../../routing/boundary.js';
import { deliver } from '../../routing/deliver.js';
import type { TaskRetry } from '../../routing/failure.js';
import { findBoundary, parentOf, pathOf, PLACE } from '../../routing/tree.js';
import type { Uncaught } from '../../routing/uncaught.js';
import { isOwnersWork } from '../trail/facts.js';
import { ownedScope } from '../trail/note.js';
import { elementOf, isScript, ownerOf, type Owner } from '../trail/owner.js';
import { lastScope, stepOf, type Scope, type Suspect } from '../trail/scope.js';
import { originOf } from '../trail/stack.js';

/*
 * Which `<script>` an error is from, and which boundary a script counts as standing in.
 */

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
export function byScriptUrl(
  { error, filename, promise }: Uncaught,
  scope?: Scope,
): Suspect | undefined {
  // The outermost frame is where the code was entered. The page may call a widget's functions.
  const urls = urlsIn(originOf(error).stackTop);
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
}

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

/**
 * Call for each script that code makes. An embed's snippet appends a `<script src>` to `<head>`. If the
 * snippet is a boundary's script or a task of `run`, the new script counts as standing where that does.
 * One that other code makes stays nobody's, since a bundler loads the whole app's chunks that way.
 */
export function noteNewScript(script: HTMLScriptElement): void {
  // A module has no scope, and only its URL in the stack tells that it is running.
  const maker = ownedScope() ?? (lastScope() ? undefined : byScriptUrl({ error: new Error() }));
  const loader = maker?.owner;
  if (!loader || !(loader.signal || isScript(loader))) return;
  if (!findBoundary(elementOf(loader)) || !isOwnersWork(stepOf(maker))) return;
  placeWith(loader, script);
  catchFailedLoad(loader, script);
}

/** The path of `script` if the snippet has put it into a boundary, where it needs no help. */
function ownPathOf(script: Element): Node[] | undefined {
  const path = pathOf(parentOf(script));
  return path.some(isBoundary) ? path : undefined;
}

/** Gives `script` the path of its loader, for as long as that is in the page and is not over. */
function placeWith(loader: Owner, script: Element): void {
  const place = (): Node[] => {
    const path = ownPathOf(script) ?? pathOf(elementOf(loader));
    const isOver = (loader.retry as TaskRetry | undefined)?.signal?.aborted;
    return isConnected(path.at(-1)) && !isOver ? [script, ...path] : [];
  };
  Reflect.defineProperty(script, PLACE, { value: place, configurable: true });
  ownerOf(script).isInside = true;
}

/** The `error` event of a script in `<head>` passes no boundary, so we take it there. */
function catchFailedLoad(loader: Owner, script: HTMLScriptElement): void {
  const fail = (): void => {
    if (ownPathOf(script)) return;
    const error = new Error(`Could not load <script> ${script.src}`);
    // Many snippets load nothing if they find their script in the page, so one that has failed must go.
    if (deliver({ error, source: 'resource', path: pathOf(script), retry }))
      later(() => script.remove());
  };

  // The same reset may run the task again, which aborts its signal. That run loads the script itself.
  const retry = (): void => soon(() => loader.signal?.aborted || loadAgain());

  /** A script element loads once, so a copy does it. The snippet listens on the first. */
  function loadAgain(): void {
    const copy = create(script, 'script');
    try {
      for (const { name, value } of script.attributes) copy.setAttribute(name, value);
    } catch {
      // Trusted Types refuse the copy's `src`. With no retry, the old error stands.
      return fail();
    }
    copy.nonce = script.nonce;
    copy.onload = copy.onerror = (event) => {
      const { type } = event as Event;
      if (type === 'error') copy.remove();
      script.dispatchEvent(new CustomEvent(type));
    };
    placeWith(loader, copy);
    member(document, 'head').append(copy);
  }

  addOwnListener.call(script, 'error', fail);
}
