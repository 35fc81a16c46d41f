import { Object, Reflect } from './dom/built-ins.js';
import * as entry from './index.js';

// The classic script's entry. Assigning the global, unlike `var`, leaves the name free
// for a page's `class ErrorBoundary`. One that the page has made already is its own.
if (!Object.hasOwn(globalThis, 'ErrorBoundary'))
  Reflect.set(globalThis, 'ErrorBoundary', { ...entry });
