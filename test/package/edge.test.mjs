import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { build } from 'esbuild';
import { root } from '../../scripts/shell.mjs';
import { makeProject, sh } from './packed.mjs';

const project = makeProject(
  {
    'worker.js': `import * as main from 'error-boundary-element';
      import * as element from 'error-boundary-element/element';
      import 'error-boundary-element/debug';
      import { ErrorBoundary } from 'error-boundary-element/react';
      import VueBoundary from 'error-boundary-element/vue';
      import { createElement } from 'react';
      import { renderToString } from 'react-dom/server';
      import { createSSRApp, h } from 'vue';
      import * as vueServer from 'vue/server-renderer';
      export default {
        async test() {
          console.log(typeof HTMLElement, main.findBoundary === element.findBoundary);
          console.log(renderToString(createElement(ErrorBoundary, null, 'from React')));
          console.log(await vueServer.renderToString(createSSRApp({ render: () => h(VueBoundary, () => 'from Vue') })));
        },
      };`,
    'config.capnp': `using Workerd = import "/workerd/workerd.capnp";
      const config :Workerd.Config = (services = [(name = "main", worker = (
        modules = [(name = "worker", esModule = embed "bundle.js")], compatibilityDate = "2025-09-01"))]);`,
  },
  ['test/node_modules/react', 'test/node_modules/react-dom', 'node_modules/vue'],
);

test("in Cloudflare's runtime every entry imports, and both adapters render their content", async () => {
  const { outputFiles } = await build({
    entryPoints: [join(project, 'worker.js')],
    bundle: true,
    write: false,
    format: 'esm',
    conditions: ['workerd', 'worker', 'browser'],
    define: { 'process.env.NODE_ENV': '"production"' },
  });
  writeFileSync(join(project, 'bundle.js'), outputFiles[0].text);
  const said = sh(join(root, 'test/node_modules/.bin/workerd'), ['test', 'config.capnp'], project);
  assert.match(said, /^undefined true$/m);
  assert.match(said, /<error-boundary>from React</);
  assert.match(said, /<error-boundary>.*from Vue/);
});
