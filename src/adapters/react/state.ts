import { areSameKeys } from '../../boundary/settings.js';
import { graver, type Fate } from '../shared/fate.js';
import type { ErrorBoundaryContextType } from './context.js';

/** What React renders of a boundary. */
export interface State {
  /** The context's value, so that it changes only with the error. */
  context: ErrorBoundaryContextType;
  /** Unset while healthy. */
  fate?: Fate;
  /** The element's, as of the last error. */
  retryCount: number;
  /** The key of the children's catcher. A change mounts them afresh. */
  attempt: number;
  /** Counts every reset, so that React sees one even if it never rendered the error. */
  resets: number;
  keys?: unknown[];
  previousKeys?: unknown[];
}

/** The first error stays on show. */
export const withError = (state: State, error: unknown, fate: Fate, retryCount: number): State => ({
  ...state,
  retryCount,
  context: state.context.didCatch ? state.context : { ...state.context, didCatch: true, error },
  fate: graver(state.fate, fate),
});

/** Unmounts the children that have stayed mounted, as if React had raised their error. */
export const withoutChildren = (state: State): State => ({
  ...state,
  fate: state.fate && 'unmounted',
});

/** New keys come with a new page, which the old children would mount once before the reset. */
export function withKeys(state: State, keys: unknown[] | undefined): State | null {
  if (areSame(state.keys ?? [], keys ?? [])) return null;
  return { ...withoutChildren(state), keys, previousKeys: state.keys };
}

/** The element also takes a single key, or text. */
const areSame = (a: unknown, b: unknown): boolean =>
  Array.isArray(a) && Array.isArray(b) ? areSameKeys(a, b) : Object.is(a, b);
