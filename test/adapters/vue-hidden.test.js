/* global Vue, Router, show, appOf */
import { expect } from '@open-wc/testing';
import { until } from '../support/page.js';
import { inEach, openVue, VUE_BUILDS, warningsOf } from './apps.js';

/*
 * After a handler's error the children stay mounted, and after a render's they do not. Whatever
 * happens next must end the same way, so most of these tests run with both.
 */

/** `<Breakable>` fails in the given way when it is clicked, and logs its life. */
function defineBreakable(kind) {
  window.Breakable = {
    props: { name: { default: 'first' } },
    setup({ name }) {
      const isBroken = Vue.ref(false);
      const onClick = () => (kind === 'handler' ? boom(kind) : (isBroken.value = true));
      Vue.onMounted(() => window.calls.push(`mounted ${name}`));
      return () => (isBroken.value ? boom(kind) : Vue.h('button', { id: name, onClick }, name));
    },
  };
}

const KEYED = 'name="a" :reset-keys="state.keys"';

for (const kind of ['handler', 'render']) {
  inEach(`after a ${kind}'s error in Vue`, VUE_BUILDS, (build, wrapper) => {
    async function openApp(options) {
      const page = await openVue(build, wrapper, options);
      page.run(defineBreakable, kind);
      return page;
    }

    async function fail(page, text = 'a failed', button = '#first') {
      await until(() => page.$(button));
      page.$(button).click();
      await page.shows(text);
    }

    async function expectEnd(page, text, { calls, blamed = [] }) {
      await page.shows(text);
      await page.settle();
      expect(page.text).to.equal(text);
      if (calls) expect([...page.window.calls]).to.eql(calls);
      expect([...page.window.blamed]).to.eql([`a:${kind}`, ...blamed]);
      expect(warningsOf(page).filter((text) => !text.includes('Suspense'))).to.eql([]);
    }

    async function openRoutes(attributes = '') {
      const page = await openApp({ fixture: 'vue-with-router.js' });
      page.run((attributes) => {
        const { h } = Vue;
        const Broken = { setup: () => () => boom('next') };
        window.router = Router.createRouter({
          history: Router.createMemoryHistory(),
          routes: [
            { path: '/', component: { render: () => h(window.Breakable) } },
            { path: '/next', component: { render: () => h(window.Breakable, { name: 'next' }) } },
            { path: '/broken', component: Broken },
          ],
        });
        appOf(
          `<Guard name="a" :reset-keys="[$route.fullPath]" ${attributes}><RouterView /></Guard>`,
        )
          .use(window.router)
          .mount('#app');
      }, attributes);
      await fail(page, attributes && kind === 'handler' ? 'first a failed' : 'a failed');
      return page;
    }

    for (const attributes of ['', 'failed-content="keep"']) {
      it(`the next page mounts once ${attributes}`, async () => {
        const page = await openRoutes(attributes);
        page.window.router.push('/next');
        await expectEnd(page, 'next', { calls: ['mounted first', 'mounted next'] });
      });
    }

    it('a next page that is broken too is heard of once', async () => {
      const page = await openRoutes();
      await page.window.router.push('/broken');
      await expectEnd(page, 'a failed', { blamed: ['a:next'] });
    });

    it("no watcher of the old children sees the new key's data", async () => {
      const page = await openApp();
      page.run((keyed) => {
        const Watcher = {
          setup() {
            const load = (key) => window.calls.push(`load ${key}`);
            Vue.watch(() => window.state.keys[0], load, { immediate: true });
            return () => Vue.h(window.Breakable);
          },
        };
        show(`<Guard ${keyed}><Watcher /></Guard>`, { components: { Watcher } });
      }, KEYED);
      await fail(page);
      page.window.state.keys[0] = 2;
      const calls = ['load 1', 'mounted first', 'load 2', 'mounted first'];
      await expectEnd(page, 'first', { calls });
    });

    for (const hook of ['onBeforeUnmount', 'onUnmounted', 'watchEffect']) {
      it(`a throw in the old children's ${hook} fails neither the new ones nor the app`, async () => {
        const page = await openApp();
        page.run(
          (keyed, hook) => {
            const cleanUp = () => boom('cleanup');
            const setup = () =>
              hook === 'watchEffect'
                ? void Vue.watchEffect((onCleanup) => onCleanup(cleanUp))
                : void Vue[hook](cleanUp);
            show(
              `<Guard name="outer">rest <Guard ${keyed}><Untidy /><Breakable /></Guard></Guard>`,
              {
                components: { Untidy: { setup, render: () => null }, Breakable: window.Breakable },
              },
            );
          },
          KEYED,
          hook,
        );
        await fail(page, 'rest a failed');
        page.window.state.keys.push(2);
        await expectEnd(page, 'rest first', { blamed: ['a:cleanup'] });
      });
    }

    it("a request of the old children that fails late is no boundary's, and is still logged", async () => {
      const page = await openApp();
      page.run((keyed) => {
        const save = () => window.released.then(() => boom('late'));
        show(
          `<Guard name="outer">rest <Guard ${keyed}><b @click="save" /><Breakable /></Guard></Guard>`,
          { save, components: { Breakable: window.Breakable } },
        );
      }, KEYED);
      page.$('b').click();
      await fail(page, 'rest a failed');
      page.window.state.keys.push(2);
      await page.shows('rest first');
      page.window.release();
      await until(() => page.probe.logged.some(({ message }) => message === 'late'));
      await expectEnd(page, 'rest first', {});
    });

    it('the boundary can be unmounted, and leaves nothing in a Teleport', async () => {
      const page = await openApp();
      page.run(() =>
        show(
          `rest <Guard v-if="state.broken" name="a"><Teleport to="#modals"><Breakable /></Teleport></Guard>`,
          { components: { Breakable: window.Breakable } },
        ),
      );
      await fail(page, 'rest a failed');
      page.window.state.broken = false;
      await expectEnd(page, 'rest', {});
      expect(page.$('#modals').children).to.have.length(0);
    });

    it('a next page in Suspense is set up once', async () => {
      const page = await openApp();
      page.run((keyed) => {
        const Slow = {
          async setup() {
            window.calls.push('setup');
            await window.released;
            return () => 'slow';
          },
        };
        show(
          `<Guard ${keyed}><Suspense><Breakable v-if="state.keys.length < 2" /><Slow v-else />
            <template #fallback>loading</template></Suspense></Guard>`,
          { components: { Slow, Breakable: window.Breakable } },
        );
      }, KEYED);
      await fail(page);
      page.window.state.keys.push(2);
      await page.shows('loading');
      page.window.release();
      await expectEnd(page, 'slow', { calls: ['mounted first', 'setup'] });
    });

    it('the fallback comes and goes while a Suspense around it waits for the next page', async () => {
      const page = await openApp();
      page.run((keyed) => {
        const Slow = { setup: () => window.released.then(() => () => 'slow') };
        const Page = {
          setup: () => ({ state: window.state }),
          template: `<main><Guard ${keyed}><Breakable /></Guard></main>`,
        };
        show('<Suspense><Page v-if="state.broken" /><Slow v-else /></Suspense>', {
          components: { Page, Slow, Breakable: window.Breakable },
        });
        window.state.broken = false;
      }, KEYED);
      await page.settle();
      await fail(page);
      page.window.state.keys.push(2);
      await page.shows('first');
      page.window.release();
      await expectEnd(page, 'slow', {});
    });

    it('the next page mounts once in a Transition', async () => {
      const page = await openApp();
      page.run(
        (keyed) =>
          show(
            `<Guard ${keyed}><Transition :duration="1"><Breakable :key="state.keys[0]" :name="state.keys[0] > 1 ? 'next' : 'first'" /></Transition></Guard>`,
            { components: { Breakable: window.Breakable } },
          ),
        KEYED,
      );
      await fail(page);
      page.window.state.keys[0] = 2;
      await expectEnd(page, 'next', { calls: ['mounted first', 'mounted next'] });
    });

    it('what is hidden in a Teleport does not come back to play its leave transition', async () => {
      const page = await openApp();
      page.run(
        (keyed) =>
          show(
            `<Guard ${keyed}><Breakable /><Teleport to="#modals"><Transition :css="false" @leave="leave">
              <p v-if="state.keys.length < 2">toast</p></Transition></Teleport></Guard>`,
            {
              // From the change of keys on, it takes for ever.
              leave: (_, done) => window.state.keys.length < 2 && done(),
              components: { Breakable: window.Breakable },
            },
          ),
        KEYED,
      );
      await fail(page);
      page.window.state.keys.push(2);
      await expectEnd(page, 'first', {});
    });

    it('a boundary within, with the same keys, mounts its next page once', async () => {
      const page = await openApp();
      page.run(
        (keyed) =>
          show(
            `<Guard ${keyed}><Breakable v-if="state.keys[0] < 2" /><Guard name="inner" :reset-keys="state.keys">
              <Breakable :key="state.keys[0]" :name="'page' + state.keys[0]" /></Guard></Guard>`,
            { components: { Breakable: window.Breakable } },
          ),
        KEYED,
      );
      await fail(page, 'first inner failed', '#page1');
      page.window.blamed.length = 0;
      await fail(page);
      page.window.state.keys[0] = 2;
      const calls = ['mounted first', 'mounted page1', 'mounted page2'];
      await expectEnd(page, 'page2', { calls });
    });

    for (const inner of [true, false]) {
      it(`Try again also retries a boundary within (wrapper: ${inner}), and none beside`, async () => {
        const page = await openApp();
        page.run(
          (inner) =>
            show(
              `<Guard name="a"><Breakable /><ErrorBoundary :wrapper="${inner}"><Child />
                <template #fallback>inner failed</template></ErrorBoundary></Guard>
                <ErrorBoundary :wrapper="${inner}"><Child /><template #fallback> beside</template></ErrorBoundary>`,
              { components: { Breakable: window.Breakable } },
            ),
          inner,
        );
        await page.shows('first inner failed beside');
        await fail(page, 'a failed beside');
        page.window.state.broken = false;
        page.$('#reset-a').click();
        await expectEnd(page, 'first ok beside', {});
      });
    }
  });
}

inEach('hidden children in Vue', VUE_BUILDS, (build, wrapper) => {
  async function openFailed(content, onClick = 'boom()') {
    const page = await openVue(build, wrapper);
    page.window.state.broken = false;
    page.run(
      (template) => show(template),
      `<Guard name="a" :reset-keys="[...state.keys]"><input @click="${onClick}" />${content}</Guard>`,
    );
    await page.settle();
    page.$('input').value = 'milk';
    page.$('input').click();
    await page.shows('a failed');
    return page;
  }

  async function textAfterReset(page) {
    page.$('#reset-a').click();
    await until(() => !page.$('#reset-a'));
    return page.$('input').value;
  }

  it('keep their state if the handler changed the keys before it threw', async () => {
    const page = await openFailed('', 'state.keys.push(2), boom()');
    await page.settle();
    expect(await textAfterReset(page)).to.equal('milk');
  });

  it('keep their state when the same keys are rendered again', async () => {
    const page = await openFailed('');
    page.window.state.keys = [1];
    await page.settle();
    expect(await textAfterReset(page)).to.equal('milk');
  });

  it("keep their state after a second handler's error", async () => {
    const page = await openFailed('', "failOnRelease('second'), boom()");
    page.window.release();
    await page.reports(1);
    expect([await textAfterReset(page), [...page.window.blamed]]).to.eql([
      'milk',
      ['a:boom', 'a:second'],
    ]);
  });

  it("unmount after a render's error, and the first error stays on show", async () => {
    const page = await openFailed('<Child />');
    page.window.state.broken = true;
    await until(() => !page.$('input'));
    expect(page.probe.caught[0].info.boundary.error.message).to.equal('boom');
    page.window.state.broken = false;
    expect([await textAfterReset(page), [...page.window.blamed]]).to.eql([
      '',
      ['a:boom', 'a:render'],
    ]);
  });

  it('do not lock the page with a modal dialog that they open later', async () => {
    const page = await openFailed(
      '<Teleport to="#modals"><dialog v-if="state.broken" @vue:mounted="({ el }) => el.showModal()" /></Teleport>',
    );
    page.window.state.broken = true;
    await page.settle();
    expect([page.$(':modal'), page.text]).to.eql([null, 'a failed']);
  });
});
