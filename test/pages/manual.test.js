import { expect } from '@open-wc/testing';
import { blocks } from '../support/examples.js';
import api from './manual/api.js';
import catching from './manual/catching.js';
import frameworks from './manual/frameworks.js';
import monitoring from './manual/monitoring.js';
import readme from './manual/readme.js';
import styling from './manual/styling.js';

/*
 * Runs the code blocks of the README and docs/. To add one, name it after its language, as in
 * "```js log-errors.js", and put a check of that name in a file of `manual/`.
 */
const CHECKS = [readme, api, catching, frameworks, styling, monitoring].flatMap(Object.entries);

// `test/libraries` runs the first two, and Jest the last, in `test/package/jest.test.mjs`.
const CHECKED_ELSEWHERE = ['docs/recipes.md', 'docs/routers.md', 'docs/testing.md'];
// `test/frameworks/recipes.test.js` runs these.
const FRAMEWORK_FOLDER = /^(svelte|preact|solid2?|angular)\//;
// `test/node/manual-plugin.test.mjs` builds an app by these.
const VITE_CONFIG = /vite\.config\.js$/;

describe("the manual's examples", () => {
  it('each have a check', () => {
    const names = blocks
      .filter(([name, , page]) => !CHECKED_ELSEWHERE.includes(page) && !FRAMEWORK_FOLDER.test(name))
      .map(([name]) => name)
      .filter((name) => !VITE_CONFIG.test(name));
    expect(names).to.have.members(CHECKS.map(([name]) => name));
  });

  for (const [name, check] of CHECKS) {
    it(name, function () {
      return check.call(this, name);
    });
  }
});
