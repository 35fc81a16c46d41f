// What the plugin adds to a build: the bytes of the code that it compiles, and the time.
import {
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import forEsbuild from '../dist/plugin/esbuild.js';
import forVite from '../dist/plugin/vite.js';
import { root } from '../scripts/shell.mjs';
import { INTERNAL } from '../test/support/compiled.mjs';

const load = (name) =>
  import(pathToFileURL(createRequire(join(root, 'test/package.json')).resolve(name)));
const [esbuild, vite, { default: react }] = await Promise.all(
  ['esbuild', 'vite', '@vitejs/plugin-react'].map(load),
);

const rowOf = (work, unit, [ours, without], target) => {
  const ratio = +(ours / without).toFixed(2);
  return {
    work,
    unit,
    with: Math.round(ours),
    without: Math.round(without),
    ratio,
    target: `${target} ${ratio <= target ? 'met' : 'MISSED'}`,
  };
};

/** Code of components, without the packages that it imports. The libraries stand in for large apps. */
const CODE = {
  "The benchmark's apps": ['todo', 'cards'].flatMap((app) =>
    ['lit.js', 'react.jsx', 'vue.js'].map((file) => `bench/${app}/${file}`),
  ),
  'Material Web (Lit)': ['test/node_modules/@material/web/all.js'],
  'Ant Design (React)': ['test/node_modules/antd/es/index.js'],
  'Element Plus (Vue)': ['test/node_modules/element-plus/es/index.mjs'],
};

async function bytesOf(files, plugins) {
  const contents = files
    .map((file, index) => `export * as part${index} from './${file}';`)
    .join('');
  const settings = {
    bundle: true,
    minify: true,
    write: false,
    format: 'esm',
    packages: 'external',
    jsx: 'automatic',
    logLevel: 'error',
  };
  const { outputFiles } = await esbuild.build({
    ...settings,
    stdin: { contents, resolveDir: root },
    plugins,
  });
  // A real build joins the imports of the run time into one.
  const code = outputFiles[0].text.replace(/import[^;"]*"error-boundary-element[^"]*";/g, '');
  return gzipSync(code, { level: 9 }).length;
}

const COMPONENTS = 1000;
const ROUNDS = 5;

/** The median times of a production build of a React app, with and without the plugin. */
async function timeVite() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'error-boundary-bench-')));
  const write = (name, text) => writeFileSync(join(folder, name), text);
  const read = (name) => readFileSync(join(root, 'bench/cards', name), 'utf8');
  const names = Array.from({ length: COMPONENTS }, (_, index) => `Card${index}`);
  symlinkSync(join(root, 'test/node_modules'), join(folder, 'node_modules'), 'junction');
  write('store.js', read('store.js'));
  for (const name of names) write(`${name}.tsx`, read('react.jsx').replaceAll('Card', name));
  write(
    'main.js',
    `${names.map((name) => `import { mount as ${name} } from './${name}.tsx';`).join('')} window.cards = [${names}];`,
  );
  write('index.html', '<script type="module" src="/main.js"></script>');

  const times = [[], []];
  for (let round = 0; round <= ROUNDS; round++) {
    for (const [side, ours] of [[forVite()], []].entries()) {
      const start = performance.now();
      await vite.build({
        root: folder,
        configFile: false,
        logLevel: 'error',
        resolve: { alias: INTERNAL },
        plugins: [react(), ...ours],
      });
      // Round 0 warms the caches up.
      if (round) times[side].push(performance.now() - start);
    }
  }
  rmSync(folder, { recursive: true });
  return times.map((all) => all.sort((a, b) => a - b)[ROUNDS >> 1]);
}

const rows = [];
for (const [name, files] of Object.entries(CODE)) {
  const plugin = forEsbuild({ include: /./, exclude: [], tracking: false });
  rows.push(
    rowOf(name, 'bytes gzipped', [await bytesOf(files, [plugin]), await bytesOf(files, [])], 1.15),
  );
}
rows.push(rowOf('A Vite build of 1,000 components', 'ms', await timeVite(), 1.2));
console.table(rows);
