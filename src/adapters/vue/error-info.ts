/*
 * The `info` that Vue gives with an error says what raised it. That is words in development,
 * a URL that ends in a code in production, and the code alone in the production build of 3.3.
 */

/** The `info` of an error from `useErrorHandler`. */
export const HANDED_OVER = 'useErrorHandler';

const HANDLER = /event handler$|(^|runtime-)[56]$/;
const WATCHER = /^watcher (callback|cleanup)|(^|runtime-)[34]$/;
/** The code of a lifecycle hook is its initials, such as `bum` for `beforeUnmount`. */
const HOOK = / hook$|^updated$|(^|runtime-)([a-z]{1,3}|[789])$/;

export const isFromHandler = (info: string): boolean => HANDLER.test(info);

/** True if the component renders all the same, which it does not after an error in `setup`. */
export const isFromSideEffect = (info: string): boolean =>
  [HANDLER, WATCHER, HOOK].some((kind) => kind.test(info));
