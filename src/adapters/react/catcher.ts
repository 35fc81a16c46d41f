import {
  Component,
  createContext,
  createElement,
  type Context,
  type ErrorInfo,
  type ReactElement,
  type ReactNode,
} from 'react';
import { isControlFlow } from '../../dom/thrown-value.js';
import { oncePerPage } from '../shared/once-per-page.js';
import { UNPLACED } from './fibers.js';
import { AfterEffects } from './view.js';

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

/** What a catcher asks of its boundary. */
export interface CatcherDriver {
  /** The boundary's element, if that is no wrapper. */
  readonly unplaced: Element | undefined;
  hasFocus(): boolean;
  onCatcherMount(catcher: Catcher): void;
  onCatch(error: unknown, info: ErrorInfo, catcher: Catcher): void;
  /** Offers an error from `useErrorHandler`. Gives false if it is to be thrown in a render. */
  take(error: unknown): boolean;
  readonly retry: () => void;
}

/** React drops some renders, and only a catcher's props can tell which of its elements was committed. */
export interface Origin {
  element?: ReactElement;
}

interface Props {
  children?: ReactNode;
  /** A newer catcher has the children. This one stays for what the old ones throw as they unmount. */
  isRetired: boolean;
  driver: CatcherDriver;
  origin?: Origin;
}

interface State {
  hasFailed: boolean;
}

/**
 * The boundary that React knows of. React remounts all that such a boundary
 * renders, so it stands inside the element, which has to survive.
 */
export class Catcher extends Component<Props, State> {
  /** React names the boundary in its message about each error. */
  static displayName = 'ErrorBoundaryCatcher';

  override state: State = { hasFailed: false };

  /** True if the focus was in the boundary just before React removed the failed children. */
  hadFocus = false;

  /** Unlike `hasFailed`, this is set only once the failure is committed, and then for good. */
  hasCaught = false;

  static getDerivedStateFromError(error: unknown): State {
    // Next.js waits further out for what its `redirect()` and `notFound()` throw.
    if (isControlFlow(error)) throw error;
    return { hasFailed: true };
  }

  get [UNPLACED](): Element | undefined {
    return this.props.driver.unplaced;
  }

  override componentDidMount(): void {
    if (!this.props.isRetired) this.props.driver.onCatcherMount(this);
  }

  override componentDidCatch(error: unknown, info: ErrorInfo): void {
    this.hasCaught = true;
    this.props.driver.onCatch(error, info, this);
  }

  override render(): ReactNode {
    // Switching off "force error" in React's developer tools puts our state back as it was at first.
    if (this.hasCaught && !this.state.hasFailed)
      return !this.props.isRetired && createElement(AfterEffects, { run: this.props.driver.retry });
    if (!this.state.hasFailed)
      return createElement(NearestCatcher.Provider, { value: this }, this.props.children);
    // A snapshot would be the place for this, but React would then take one in every commit.
    this.hadFocus = this.props.driver.hasFocus();
    return null;
  }
}

/*
 * After an edit, React's hot reload replaces the catchers that have failed. It knows of no other
 * failure, such as a handler's, so for those we ask Vite's React plugin to tell us of each edit.
 */

const retries = new Set<() => void>();
let isRegistered = false;

/** Says whether the next edit is to call `retry`. */
export function retryOnEdit(retry: () => void, isOn: boolean): void {
  if (!isOn) return void retries.delete(retry);
  const register: unknown = Reflect.get(globalThis, '__registerBeforePerformReactRefresh');
  if (typeof register !== 'function') return;
  if (!isRegistered) register(() => [...retries].forEach((each) => each()));
  isRegistered = true;
  retries.add(retry);
}
