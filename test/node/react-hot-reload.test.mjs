import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import reactPlugin from '@vitejs/plugin-react';
import puppeteer from 'puppeteer-core';
import { createServer } from 'vite';
import { root } from '../../scripts/shell.mjs';
import { chromiumOptions, findEngine } from '../support/find-browsers.mjs';
import { inFullMatrix } from '../support/matrix.js';

/** Each card fails in another way, until an edit makes `check` return. */
const cardsWith = (check) => `import { useEffect } from 'react';
  const check = () => { ${check} };
  export const Render = () => (check(), <p>rendered</p>);
  export const Handler = () => <p><input id="note" /><button onClick={check}>save</button></p>;
  export function Effect() {
    useEffect(() => void setTimeout(() => (check(), (window.hasLoaded = true))), []);
    return <p>loaded</p>;
  }`;

const FILES = {
  'index.html': '<div id="app"></div><script type="module" src="/main.jsx"></script>',
  'Cards.jsx': cardsWith(`throw new Error('bug');`),
  'main.jsx': `import { createRoot } from 'react-dom/client';
    import { ErrorBoundary } from 'error-boundary-element/react';
    import { Effect, Handler, Render } from './Cards.jsx';
    window.log = [];
    const cards = { render: <Render />, handler: <Handler />, effect: <Effect />, healthy: <input id="other" /> };
    createRoot(document.getElementById('app')).render(Object.entries(cards).map(([name, card]) => (
      <ErrorBoundary key={name} fallback={<p>failed</p>} onError={() => log.push('error')} onReset={() => log.push(name)}>
        {card}
      </ErrorBoundary>
    )));`,
};

async function startVite(project, react) {
  const packages = join(root, react === '18' ? 'test/versions' : 'test', 'node_modules');
  const alias = {
    react: join(packages, 'react'),
    'react-dom': join(packages, 'react-dom'),
    'error-boundary-element/react': join(root, 'dist/adapters/react.js'),
  };
  const server = await createServer({
    root: project,
    configFile: false,
    logLevel: 'silent',
    plugins: [reactPlugin()],
    resolve: { alias },
    // Vite bundles an installed package ahead, as it does React.
    optimizeDeps: { include: ['error-boundary-element/react', 'react-dom/client'] },
    server: { host: '127.0.0.1', port: 0 },
  });
  return server.listen();
}

for (const react of ['19', ...inFullMatrix('18')]) {
  test(`under Vite, an edit retries each failed boundary of React ${react}, and no other`, async (t) => {
    const project = mkdtempSync(join(tmpdir(), 'react-hot-reload-'));
    for (const [name, text] of Object.entries(FILES)) writeFileSync(join(project, name), text);
    const server = await startVite(project, react);
    t.after(() => server.close().then(() => rmSync(project, { recursive: true })));
    const browser = await puppeteer.launch(await chromiumOptions(findEngine('Chromium')));
    t.after(() => browser.close());
    const page = await browser.newPage();
    const shows = (text) =>
      page.waitForFunction(`app.innerText.split(/\\s+/).join(' ').trim() === '${text}'`);

    await page.goto(server.resolvedUrls.local[0]);
    await shows('failed save failed');
    await page.evaluate(`note.value = other.value = 'milk'; note.nextSibling.click()`);
    await shows('failed failed failed');
    await page.evaluate('log.length = 0');

    writeFileSync(join(project, 'Cards.jsx'), cardsWith(''));
    await shows('rendered save loaded');
    await page.waitForFunction('window.hasLoaded');
    assert.deepEqual(await page.evaluate('[note.value, other.value, log.sort()]'), [
      'milk',
      'milk',
      ['effect', 'handler', 'render'],
    ]);
  });
}
