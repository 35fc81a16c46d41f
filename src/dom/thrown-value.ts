import { Object, String, SyntaxError } from './built-ins.js';

/** Reads a property of any thrown value, even of a revoked Proxy or behind a getter that throws. */
export function read(value: unknown, key: PropertyKey): unknown {
  try {
    return (value as Record<PropertyKey, unknown> | undefined)?.[key];
  } catch {
    return undefined;
  }
}

/** Like `read`, but gives `''` for all that is not a string. */
export function readText(value: unknown, key: PropertyKey): string {
  const text = read(value, key);
  return typeof text === 'string' ? text : '';
}

/** Gives text for any thrown value: its `message`, or else the value as a string. Never throws. */
export function getErrorMessage(value: unknown): string {
  try {
    return readText(value, 'message') || String(value);
  } catch {
    return 'Unknown error';
  }
}

/** True for what a WeakMap takes as a key: an object or a function. */
export const isObject = (value: unknown): value is object => Object(value) === value;

/** True for all that the browser tells of an error in a script of another origin. */
export const isHiddenByBrowser = (error: unknown): boolean =>
  /^Script error\.?$/.test(readText(error, 'message'));

const FRAME_URLS = /[\w-]+:\/\/\S+(?=:\d+:\d+\)?$)/gm;

/** The URL in each frame of a stack. */
export const urlsIn = (stack: string): string[] => stack.match(FRAME_URLS) ?? [];

/** Next.js throws to carry out `redirect()` and `notFound()`, and catches that further out. */
export const isControlFlow = (error: unknown): boolean =>
  readText(error, 'digest').startsWith('NEXT_');

/** Chromium fires no `unhandledrejection` for the SyntaxError of `json()`, but does for a copy. */
export function unmute(error: unknown): never {
  if (!(error instanceof SyntaxError)) throw error;
  const copy = new SyntaxError(error.message);
  copy.stack = error.stack;
  throw copy;
}
