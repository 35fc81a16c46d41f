import { Component, type ErrorInfo, type ReactNode } from 'react';

interface Props {
  children?: ReactNode;
  /** Called while the failed children are still in the page. */
  onBeforeUnmount: () => void;
  onCatch: (error: unknown, info: ErrorInfo) => void;
}

interface State {
  hasFailed: boolean;
}

/**
 * The boundary that React knows of. React remounts all that such a boundary
 * renders, so it stands inside the element, which has to survive.
 */
export class Catcher extends Component<Props, State> {
  override state: State = { hasFailed: false };

  static getDerivedStateFromError(): State {
    return { hasFailed: true };
  }

  override getSnapshotBeforeUpdate(_: Props, before: State): null {
    if (this.state.hasFailed && !before.hasFailed) this.props.onBeforeUnmount();
    return null;
  }

  // React warns of a snapshot without this.
  override componentDidUpdate(): void {}

  override componentDidCatch(error: unknown, info: ErrorInfo): void {
    this.props.onCatch(error, info);
  }

  override render(): ReactNode {
    return this.state.hasFailed ? null : this.props.children;
  }
}
