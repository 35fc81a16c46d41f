// The README's examples.
import { code } from '../../support/examples.js';
import { DEFAULT, open, serve, uniqueUrl } from '../../support/page.js';
import { clickAndSee, recipe } from './checks.js';

const README_PAGE = { fallback: () => 'No profile.', tracks: false };

export default {
  async 'first-page.html'(name) {
    const library = '/dist/error-boundary.min.js';
    const folder = uniqueUrl('');
    await serve(
      `${folder}node_modules/error-boundary-element${library}`,
      await (await fetch(library)).text(),
    );
    const page = await open(code[name], { head: `<base href="${folder}">` });
    await clickAndSee(page, `${DEFAULT} 0`);
    await page.click(page.$('error-boundary + error-boundary button'));
    await page.click(page.$('error-boundary').shadowRoot.querySelector('button'));
    await page.shows('Break 1');
    await page.reports(1);
  },
  'ReadmePage.jsx': recipe('mount=mount-react.jsx', README_PAGE),
  'ReadmePage.vue': recipe('mount=mount-vue-adapter.js', README_PAGE),
};
