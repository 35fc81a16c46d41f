import h from '@solidjs/h';
import { render } from '@solidjs/web';
import { clickRow, fail } from '../fixtures/apps/page.js';

// `h` takes a function with no parameter for a reactive value.
const on = (act) => (event) => act(event);

render(
  h(
    'div',
    { id: 'row', onClick: on(clickRow) },
    h(
      'error-boundary',
      { id: 'a' },
      h('button', { id: 'fail', onClick: on(fail) }),
      h('button', { id: 'fine', onClick: on(Boolean) }, 'ok'),
    ),
  ),
  document.getElementById('app'),
);
