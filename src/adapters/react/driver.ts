import type { Component, ErrorInfo as ReactErrorInfo } from 'react';
import { fire } from '../../boundary/events.js';
import { DRIVE, type Driver } from '../../boundary/host.js';
import type { BoundaryErrorDetail, BoundaryResetDetail, ErrorInfo } from '../../element.js';
import type { Failure } from '../../routing/failure.js';
import { pathOf } from '../../routing/tree.js';
import { canHide, elementsOfContent, HiddenNodes, nodesToHide } from '../shared/content-nodes.js';
import { asNobody, handOverTo, type DrivableElement } from '../shared/element.js';
import {
  checkFailedContent,
  fateAfter,
  isHandlersWork,
  survivesReset,
  type Children,
  type Fate,
} from '../shared/fate.js';
import { repeatForError, Repeats } from '../shared/repeats.js';
import { isTypedIn, typingWatcher } from '../shared/typing.js';
import { retryOnEdit, type Catcher, type CatcherDriver } from './catcher.js';
import {
  boundariesIn,
  fiberOf,
  instancesAround,
  nodesOf,
  pathFrom,
  surroundingsOf,
} from './fibers.js';
import type { ErrorBoundaryProps, ResetDetails } from './props.js';
import { withError, withoutChildren, type State } from './state.js';
import { hasFallback, isPagePart } from './view.js';

export interface DrivenProps {
  settings: ErrorBoundaryProps;
  /** Stays the same for the life of the component. */
  hasWrapper: boolean;
}

interface ReactFailure extends Failure {
  /** Set if React raised the error. */
  reactInfo?: ReactErrorInfo;
}

const watchTyping = typingWatcher(instancesAround);

/** Stands between a component and its element: gives the element React's errors, and the component the element's state. */
export class ReactDriver implements Driver, CatcherDriver {
  // Unlike refs, these two stay set while Suspense hides the boundary.
  element?: DrivableElement;
  catcher: Catcher | null = null;
  /** The state as of the last commit since the first error. The component's may be that of a pending transition. */
  #shown?: State;
  /** Only an element that is not in the page has to be told where its content is. */
  readonly contentElements?: () => Element[];

  readonly #component: Component<DrivenProps, State>;
  readonly #healthy: State['context'];
  /** React's errors of this commit. They wait for the element's ref, which is set after them. */
  readonly #pending: [unknown, ReactErrorInfo, Catcher][] = [];
  /** True while the element is offered an error that `shouldCatch` has accepted already. */
  #isAccepted = false;
  /** The catcher of the last error that React raised, until a reset. */
  #failedCatcher?: Catcher;
  #isMounted = false;
  // Most boundaries never fail, and need neither of these.
  #repeats?: Repeats;
  #hidden?: HiddenNodes;

  constructor(component: Component<DrivenProps, State>) {
    this.#component = component;
    this.#healthy = component.state.context;
    if (!this.#hasWrapper) this.contentElements = () => elementsOfContent(nodesOf(component));
  }

  get #settings(): ErrorBoundaryProps {
    return this.#component.props.settings;
  }

  get #hasWrapper(): boolean {
    return this.#component.props.hasWrapper;
  }

  get #children(): Children {
    return { failedContent: this.#settings.failedContent, isTypedIn: isTypedIn(this.catcher) };
  }

  // What the component calls.

  attach(element: DrivableElement): void {
    const early = element[DRIVE](this);
    // In React 18 the element had no `shouldCatch` yet. On the retry it has, and passes the error on.
    if (!element.shouldCatch && early.some(([{ error, info }]) => !this.shouldCatch(error, info))) {
      element.reset();
      early.length = 0;
    }
    this.element = element;
    element.shouldCatch = this.shouldCatch;
    for (const caught of early) this.onError(...caught);
    watchTyping(this.#hasWrapper ? element : surroundingsOf(this.#component).container);
  }

  /** Passes the props and React's errors to the element. */
  onCommit(): void {
    const { element } = this;
    if (!element) return;
    const { failedContent, stopPropagation, resetKeys, autoRetry } = this.#settings;
    const { fate, context } = this.#component.state;
    this.#setMounted(true);
    checkFailedContent(element, failedContent);
    if (!this.#hasWrapper) element.stopPropagation = stopPropagation;
    element.resetKeys = resetKeys;
    element.autoRetry = autoRetry;
    this.#setHidden(fate === 'kept' && failedContent !== 'keep');
    retryOnEdit(this.retry, context.didCatch);
    this.#handOverPending();
    // React users expect a change of keys to take effect within the same commit.
    if (context.didCatch) element.performUpdate();
  }

  onUnmount(): void {
    this.#setMounted(false);
    retryOnEdit(this.retry, false);
  }

  /** Shows what React has just mounted, so that it can take the focus and measure itself. */
  readonly updateView = (): void => {
    const { element } = this;
    const { state } = this.#component;
    const { didCatch } = state.context;
    const hasChanged = didCatch !== this.showsFallback();
    const keepsChildren = state.attempt === (this.#shown?.attempt ?? 0);
    if (!keepsChildren) this.#repeats?.drop();
    this.#shown = state;
    if (!element || !hasChanged) return;
    if (!didCatch) this.#setHidden(false);
    element.requestUpdate();
    element.performUpdate();
    // The element has reset the boundaries in its slot, but knows of none in a portal or unwrapped.
    if (!didCatch && keepsChildren)
      for (const inner of boundariesIn(this.catcher)) (inner as typeof element).reset();
  };

  readonly repeatFailedWork = (): void => this.#repeats?.run((failure) => this.#handOver(failure));

  readonly shouldCatch = (error: unknown, info: ErrorInfo): boolean => {
    try {
      return this.#isAccepted || this.#settings.shouldCatch?.(error, info) !== false;
    } catch (ownError) {
      console.error(ownError);
      return true;
    }
  };

  #setMounted(isMounted: boolean): void {
    this.#isMounted = isMounted;
    if (!this.#hasWrapper && this.element?.hasError) this.element.requestUpdate();
  }

  #setHidden(isOn: boolean): void {
    if (isOn) this.#hidden ??= new HiddenNodes(() => this.#nodesToHide());
    if (this.#hidden) this.#hidden.isOn = isOn;
  }

  #nodesToHide(): Node[] {
    const nodes = nodesOf(this.catcher);
    // Not in `onUnmount`, which React also calls as Suspense hides the boundary.
    if (!nodes) this.#setHidden(false);
    // Hidden children go on, and may open a dialog.
    else if (!canHide(nodes, this.#hasWrapper)) this.#component.setState(withoutChildren);
    return nodesToHide(nodes, this.#hasWrapper);
  }

  // What a catcher calls.

  get unplaced(): Element | undefined {
    return this.#hasWrapper ? undefined : this.element;
  }

  hasFocus(): boolean {
    const root = this.element?.getRootNode() as Partial<Document> | undefined;
    return !!this.element?.contains(root?.activeElement ?? null);
  }

  onCatcherMount(catcher: Catcher): void {
    this.catcher = catcher;
    // After an edit, a hot reload replaces each failed catcher, to try the corrected code.
    if (this.#failedCatcher && this.#failedCatcher !== catcher) this.retry();
  }

  onCatch(error: unknown, info: ReactErrorInfo, catcher: Catcher): void {
    if (!catcher.props.isRetired) this.#failedCatcher = catcher;
    this.#pending.push([error, info, catcher]);
    this.#handOverPending();
  }

  take(error: unknown): boolean {
    const { failedContent, isTypedIn } = this.#children;
    if (!this.element || (failedContent !== 'keep' && !isTypedIn)) return false;
    this.#handOver({ error, log: true, retry: isTypedIn ? repeatForError(error) : undefined });
    return true;
  }

  readonly retry = (): void => this.element?.reset();

  #handOver(failure: Omit<Failure, 'source' | 'path'>): void {
    handOverTo(this.element!, pathFrom(fiberOf(this.#component)), failure);
  }

  #handOverPending(): void {
    const boundary = this.element;
    if (!boundary || !this.#pending.length) return;
    for (const [error, reactInfo, catcher] of this.#pending.splice(0)) {
      const componentStack = reactInfo.componentStack ?? '';
      const info = { boundary, element: boundary, source: 'manual', componentStack } as const;
      // The children are gone, so an unwanted error has to go to the next boundary of React's.
      if (!this.shouldCatch(error, info)) throw error;
      if (catcher.props.isRetired) {
        // The old children's cleanup is no reason to hide the new ones.
        asNobody(() => this.#settings.onError?.(error, reactInfo));
        fire(boundary, 'boundary-error', { error, info }, !boundary.stopPropagation);
      } else {
        const failure = { error, componentStack, reactInfo, hadFocus: catcher.hadFocus };
        this.#isAccepted = true;
        handOverTo(boundary, [], failure);
        this.#isAccepted = false;
      }
    }
  }

  // What the element calls.

  onError({ error, info }: BoundaryErrorDetail, failure: ReactFailure): void {
    const { reactInfo } = failure;
    const { retryCount } = info.boundary;
    const fate = reactInfo ? 'unmounted' : this.#fateAfter(failure);
    this.#isAccepted = false;
    failure.isHandlers = isHandlersWork(failure);
    (this.#repeats ??= new Repeats()).takeFrom(failure);
    this.#component.setState((state) => withError(state, error, fate, retryCount));
    asNobody(() => this.#settings.onError?.(error, reactInfo ?? info));
  }

  #fateAfter(failure: Failure): Fate {
    // The fallback of a whole page cannot stand beside that page.
    if (!this.#hasWrapper && nodesOf(this.catcher)?.inPlace.some(isPagePart)) return 'unmounted';
    const fate = fateAfter(failure, this.#children);
    if (fate !== 'kept' || this.#settings.failedContent === 'keep') return fate;
    return canHide(nodesOf(this.catcher), this.#hasWrapper) ? fate : 'remounted';
  }

  onReset(detail: BoundaryResetDetail): void {
    // The application never heard of the error that `attach` clears.
    if (!this.element) return;
    const children = this.#children;
    // Counted from the last commit, so that the catcher on show is the one that retires.
    const next = (this.#shown?.attempt ?? 0) + 1;
    this.#failedCatcher = undefined;
    // If the children mount afresh after all, `updateView` drops the repeats.
    this.#repeats?.noteReset();
    try {
      asNobody(() => this.#settings.onReset?.(this.#detailsOf(detail)));
    } finally {
      this.#component.setState(({ attempt, fate, resets }) => ({
        resets: resets + 1,
        context: this.#healthy,
        fate: undefined,
        attempt: survivesReset(fate, detail.reason, children) ? attempt : next,
      }));
    }
  }

  /** In the words of react-error-boundary, which knows no reset by an outer boundary. */
  #detailsOf(detail: BoundaryResetDetail): ResetDetails {
    if (detail.reason === 'ancestor') return { reason: 'imperative-api', args: [] };
    if (detail.reason !== 'keys') return { ...detail };
    return {
      reason: 'keys',
      prev: this.#component.state.previousKeys,
      next: this.#settings.resetKeys,
    };
  }

  hasFallback(): boolean {
    return !this.#hasWrapper || hasFallback(this.#settings);
  }

  showsFallback(): boolean {
    return !!this.#shown?.context.didCatch;
  }

  isInFallback(element: Element): boolean {
    const around = instancesAround(pathOf(element));
    return around.includes(this.#component) && !around.includes(this.catcher!);
  }

  isMounted(): boolean {
    return this.#isMounted;
  }
}
