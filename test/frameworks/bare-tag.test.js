import { expect } from '@open-wc/testing';
import { sendKeys } from '@web/test-runner-commands';
import { FULL_MATRIX, inFullMatrix, shareOf } from '../support/matrix.js';
import { DEFAULT, LIBRARY, open, script, until } from '../support/page.js';

/*
 * `test/fixtures/apps/page.js` describes the page that each application renders.
 * `sealed` frameworks render from their handlers, which therefore pass no ownership on.
 */
const APPS = {
  'React 19': { file: 'react.jsx?react=19', rendersTo: 'root:manual' },
  ...(FULL_MATRIX && { 'React 18': { file: 'react.jsx?react=18', rendersTo: 'root:unowned' } }),
  Vue: { file: 'vue.js', rendersTo: 'a:manual' },
  Svelte: { file: 'svelte.js', rendersTo: 'a:manual' },
  Preact: { file: 'preact.js', rendersTo: 'a:manual' },
  Solid: { file: 'solid.js', rendersTo: 'a:manual', sealed: true },
  Angular: { file: 'angular.js', rendersTo: 'root:unowned', sealed: true },
  'Angular with zone.js': {
    file: 'angular.js',
    rendersTo: 'root:unowned',
    sealed: true,
    first: script('/bundle/zone.js'),
  },
  Lit: { file: 'lit.js', rendersTo: 'a:render' },
};

async function openApp({ file, first = '' }, library = '', around = (app) => app) {
  const page = await open(around('<div id="app"></div>') + script(`/bundle/apps/${file}`), {
    head: first + library,
  });
  await page.shows('ok');
  await page.settle();
  return page;
}

const inRoot = (attribute) => (app) =>
  `<error-boundary id="root" ${attribute}>${app}</error-boundary>`;

// Each bundle imports its framework before the library. The script tag puts the library first.
const ORDERS = { before: '', after: LIBRARY };

for (const [name, app] of Object.entries(APPS)) {
  for (const [order, library] of shareOf(Object.entries(ORDERS), name, Object.keys(APPS))) {
    describe(`the bare tag in ${name}, loaded ${order} the library`, () => {
      it('catches a failing handler, is heard, and resets by its keys', async () => {
        const page = await openApp(app, library);
        page.$('#fail').click();
        await page.shows(DEFAULT);
        await page.reports(1);
        expect([page.caught, [...page.window.state.heard]]).to.eql([['a:listener'], ['handler']]);
        await page.click(page.$('#next'));
        await page.shows('ok');
      });

      it(`${app.sealed ? 'misses' : 'catches'} a handler's timer`, async () => {
        const page = await openApp(app, library);
        await page.click(page.$('#later'));
        await page.reports(1);
        expect(page.caught).to.eql(app.sealed ? [] : ['a:callback']);
      });

      it('does not blame a link for the page that the framework then renders', async () => {
        const page = await openApp(app, library);
        await page.click(page.$('#link'));
        await page.reports(1);
        expect(page.reported).to.eql(['next page']);
        expect(page.caught).to.eql(name === 'Lit' ? ['b:callback'] : []);
      });

      it('does not blame the boundary for the row around it, or for a listener on the root', async () => {
        const page = await openApp(app, library);
        page.window.state.rowFails = true;
        page.run(() => {
          for (const target of [document, window.app])
            target.addEventListener('dblclick', boom.bind(null, 'root'));
          document
            .getElementById('fail')
            .dispatchEvent(new MouseEvent('dblclick', { bubbles: true }));
        });
        await until(() => page.probe.reported.length >= 3);
        expect(page.caught).to.eql([]);
      });

      it(`hands a render error over, to ${app.rendersTo}`, async () => {
        const page = await openApp(
          app,
          library,
          inRoot(app.rendersTo.endsWith('unowned') ? 'catch-all' : ''),
        );
        page.window.state.broken = true;
        await page.click(page.$('#break'));
        await page.shows(DEFAULT);
        expect(new Set(page.caught)).to.eql(new Set([app.rendersTo]));
        if (!app.rendersTo.startsWith('a:')) return;
        page.window.state.broken = false;
        page.$('#next').click();
        await page.shows('ok');
      });
    });
  }
}

describe('a whole application inside a plain tag', () => {
  for (const name of ['React 19', ...inFullMatrix('React 18'), 'Vue']) {
    it(`${name}: a handler with no nearer boundary goes to that tag`, async () => {
      const page = await openApp(APPS[name], LIBRARY, inRoot(''));
      page.window.state.rowFails = true;
      page.run(() => window.row.dispatchEvent(new MouseEvent('dblclick', { bubbles: true })));
      await page.reports(1);
      expect(page.caught).to.eql(['root:listener']);
    });
  }
});

describe('React', () => {
  for (const name of ['React 19', ...inFullMatrix('React 18')]) {
    it(`${name} renders inside a change event, and the input is not blamed for that render`, async () => {
      const page = await openApp(APPS[name]);
      await page.click(page.$('input'));
      await sendKeys({ type: 'x' });
      await page.reports(1);
      expect([page.reported, page.caught]).to.eql([['next page'], []]);
    });
  }

  it('is recognised under Sentry', async () => {
    const page = await openApp(APPS['React 19'], LIBRARY + script('/bundle/sentry.js'));
    page.$('#fail').click();
    expect(page.caught).to.eql(['a:listener']);
  });
});

describe('Solid 2', () => {
  it('has its failing handler caught, and the row around the boundary spared', async () => {
    const page = await openApp({ file: 'solid2.js' }, LIBRARY);
    page.window.state.rowFails = true;
    page.$('#fine').click();
    page.$('#fail').click();
    expect([page.reported, page.caught]).to.eql([['row', 'handler'], ['a:listener']]);
  });
});

describe('@lit/task', () => {
  it('hands its error over, and runs again on reset', async () => {
    const page = await openApp(APPS.Lit);
    page.window.state.broken = true;
    page.$('#b').innerHTML = '<x-task></x-task>';
    page.$('#b').addEventListener('boundary-reset', () => page.$('x-task').task.run());
    await page.shows(`ok ${DEFAULT}`);
    page.window.state.broken = false;
    page.$('#b').reset();
    await page.shows('ok ok');
  });
});
