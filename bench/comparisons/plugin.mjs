// An app that the plugin has compiled beside the same app without us.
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

const MODES = { bare: null, untracked: { tracking: false }, tracked: {} };

/** The scripts that are no file of `variants/`. */
export const scripts = Object.fromEntries(
  cases.flatMap(({ work, name, file }) =>
    Object.entries(MODES).map(([mode, options]) => [
      `${mode}-${work}-${name}`,
      () =>
        compiled(
          (options ? `import 'error-boundary-element';` : '') + sourceOf(work, file),
          options,
        ),
    ]),
  ),
);

const rowOf =
  (mode) =>
  ({ work, name }) => ({
    work: `A compiled app without tracking ${WORK[work]}: ${name}`,
    variant: [[`${mode}-${work}-${name}`], work, 'inside'],
    beside: 'no library',
    other: [[`bare-${work}-${name}`], work, 'inside'],
    target: 1.05,
  });

const meanFor = (mode) => ({
  work: `A compiled app ${mode === 'tracked' ? 'with' : 'without'} tracking ${WORK.todo}: geometric mean`,
  beside: 'no library',
  meanOf: cases.filter(({ work }) => work === 'todo').map(rowOf(mode)),
});

export default () => [...cases.map(rowOf('untracked')), meanFor('untracked'), meanFor('tracked')];
