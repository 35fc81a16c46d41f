import { OwnComponent } from './own-component.js';

/**
 * Calls `run` in each commit once the DOM has changed, before the layout effects and the
 * `autoFocus` of its later siblings. Their parent's own lifecycle would come after those.
 */
export class BeforeLayout extends OwnComponent<{ run: () => void }> {
  override componentDidMount(): void {
    this.props.run();
  }

  override componentDidUpdate(): void {
    this.props.run();
  }

  override render(): null {
    return null;
  }
}
