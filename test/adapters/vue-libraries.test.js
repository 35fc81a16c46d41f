/* global appOf, Router, failOnRelease */
import { expectBlamed, inEach, openVue, VUE_BUILDS } from './apps.js';

const WAYS = {
  link: '<RouterLink id="go" to="/next">go</RouterLink>',
  button: `<button id="go" @click="$router.push('/next')">go</button>`,
};

inEach('Vue with its router', VUE_BUILDS, (build, wrapper) => {
  for (const [way, template] of Object.entries(WAYS)) {
    it(`a ${way} is not blamed for a request of the router's guards`, async () => {
      const page = await openVue(build, wrapper, { fixture: 'vue-with-router.js' });
      await page.run(async (template) => {
        const router = Router.createRouter({
          history: Router.createMemoryHistory(),
          routes: ['/', '/next'].map((path) => ({ path, component: { render: () => path } })),
        });
        appOf(`<Guard name="menu">${template}</Guard><Guard name="page"><RouterView /></Guard>`)
          .use(router)
          .mount('#app');
        await router.isReady();
        router.beforeEach(() => failOnRelease('before'));
        router.afterEach(() => failOnRelease('after'));
      }, template);
      page.$('#go').click();
      await page.shows('go /next');
      page.window.release();
      await expectBlamed(page, 2, []);
    });
  }
});
