import { createContext, type Context } from 'react';
import { oncePerPage } from '../shared/once-per-page.js';
import type { Catcher } from './catcher.js';

/** Copies of the library, as after a hot reload, share one context for each copy of React. */
function sharedContext(): Context<Catcher | null> {
  const context = createContext<Catcher | null>(null);
  if (typeof document === 'undefined') return context;
  const contexts = oncePerPage('react-contexts', () => new WeakMap<object, typeof context>());
  if (!contexts.has(createContext)) contexts.set(createContext, context);
  return contexts.get(createContext)!;
}

/** The catcher above a component. A fallback stands beside its boundary's, and gets the next. */
export const NearestCatcher: Context<Catcher | null> = sharedContext();

/** The catcher above the component that is rendering. A hook here would shift that one's hooks. */
export const catcherOfRender = (): Catcher | undefined =>
  Reflect.get(NearestCatcher, '_currentValue') ?? undefined;
