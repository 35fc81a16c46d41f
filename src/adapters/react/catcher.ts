import { Component, createElement, type ErrorInfo, type ReactNode } from 'react';
import { isControlFlow } from '../../routing/thrown-value.js';
import { UNPLACED } from './fibers.js';
import { NearestCatcher } from './nearest-catcher.js';

interface Props {
  children?: ReactNode;
  /** Gives the boundary's element, if that is no wrapper. */
  unplaced: () => Element | undefined;
  /** Called while the failed children are still in the page. */
  onBeforeUnmount: () => void;
  onMount: (catcher: Catcher) => void;
  onCatch: (error: unknown, info: ErrorInfo, catcher: Catcher) => void;
  /** Offers an error from `useErrorHandler`. Gives false if it is to be thrown in a render. */
  take: (error: unknown) => boolean;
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

  static getDerivedStateFromError(error: unknown): State {
    // Next.js waits further out for what its `redirect()` and `notFound()` throw.
    if (isControlFlow(error)) throw error;
    return { hasFailed: true };
  }

  get [UNPLACED](): Element | undefined {
    return this.props.unplaced();
  }

  override componentDidMount(): void {
    this.props.onMount(this);
  }

  override getSnapshotBeforeUpdate(_: Props, before: State): null {
    if (this.state.hasFailed && !before.hasFailed) this.props.onBeforeUnmount();
    return null;
  }

  // React warns of a snapshot without this.
  override componentDidUpdate(): void {}

  override componentDidCatch(error: unknown, info: ErrorInfo): void {
    this.props.onCatch(error, info, this);
  }

  override render(): ReactNode {
    return this.state.hasFailed
      ? null
      : createElement(NearestCatcher.Provider, { value: this }, this.props.children);
  }
}
