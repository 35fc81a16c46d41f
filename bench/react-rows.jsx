// A list in a boundary, whose rows are in a boundary each. It is timed with ours and with the peer's.
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { time } from './work.js';

const RENDERS = 20;

export function workWith(ErrorBoundary) {
  const Row = ({ id, turn }) => <p>{`Row ${id}, turn ${turn}`}</p>;

  const List = ({ count, turn }) => (
    <ErrorBoundary fallback={<p>Failed</p>}>
      <div>
        {Array.from({ length: count }, (_, id) => (
          <ErrorBoundary key={id} fallback={<p>Failed</p>} resetKeys={[id]}>
            <Row id={id} turn={turn} />
          </ErrorBoundary>
        ))}
      </div>
    </ErrorBoundary>
  );

  /** Gives a function that renders the list, and waits for the updates that follow. */
  function makeList(count) {
    const container = document.body.appendChild(document.createElement('div'));
    const root = createRoot(container);
    return async (turn) => {
      flushSync(() => root.render(<List count={count} turn={turn} />));
      await container.querySelector('div').lastElementChild.updateComplete;
      if (!container.textContent.endsWith(`Row ${count - 1}, turn ${turn}`)) {
        throw new Error('The rows are not up to date.');
      }
    };
  }

  return {
    /** With the layout, as the other rows that mount. */
    mount(count) {
      const render = makeList(count);
      return time(async () => {
        await render(0);
        if (!document.body.offsetHeight) throw new Error('The rows are not on show.');
      });
    },

    async renderAgain(count) {
      const render = makeList(count);
      await render(0);
      return time(async () => {
        for (let turn = 1; turn <= RENDERS; turn++) await render(turn);
      });
    },
  };
}
