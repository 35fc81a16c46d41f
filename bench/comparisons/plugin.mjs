// An app that the plugin has compiled with `tracking: false`, beside the same app without us.
import { join } from 'node:path';
import { root } from '../../scripts/shell.mjs';
import { compiled } from '../../test/support/compiled.mjs';

const APPS = { Lit: 'lit.js', React: 'react.jsx', Vue: 'vue.js' };
const WORK = { todo: 'handles events', cards: 'mounts 1,000 cards' };

const fileIn = (work, name) => JSON.stringify(join(root, 'bench', work, name));

const sourceOf = (work, file) => `import { mount } from ${fileIn(work, file)};
  import { ${work}Work } from ${fileIn(work, 'work.js')};
  window.work = ${work}Work(mount);`;

const cases = Object.keys(WORK).flatMap((work) =>
  Object.entries(APPS).map(([name, file]) => ({ work, name, file })),
);

/** The scripts that are no file of `variants/`. */
export const scripts = Object.fromEntries(
  cases.flatMap(({ work, name, file }) => [
    [`bare-${work}-${name}`, () => compiled(sourceOf(work, file), null)],
    [
      `compiled-${work}-${name}`,
      () =>
        compiled(`import 'error-boundary-element'; ${sourceOf(work, file)}`, { tracking: false }),
    ],
  ]),
);

export default () =>
  cases.map(({ work, name }) => ({
    work: `A compiled app without tracking ${WORK[work]}: ${name}`,
    variant: [[`compiled-${work}-${name}`], work, 'inside'],
    beside: 'no library',
    other: [[`bare-${work}-${name}`], work, 'inside'],
    target: 1.05,
  }));
