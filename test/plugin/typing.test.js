import { expect } from '@open-wc/testing';
import { addRequests, expectRequests, expectText, tryAgain, type } from '../adapters/typing.js';
import { until } from '../support/page.js';
import { MODES, openApp } from './apps.js';

/* In each app a keystroke leads to a request that fails. Try again must repeat that one alone. */

const react = (code) => `
  import { ErrorBoundary, useErrorBoundary } from 'error-boundary-element/react';
  import { useEffect, useState } from 'react';
  import { createRoot } from 'react-dom/client';
  function Editor() {
    const [text, setText] = useState('');
    const { showBoundary } = useErrorBoundary();
    useEffect(() => { request('load'); setText(''); }, []);
    useEffect(() => { if (text) ${code} }, [text]);
    return <input id="field" value={text} onChange={({ target }) => setText(target.value)} />;
  }
  const fallbackRender = ({ resetErrorBoundary }) => <button id="reset-a" onClick={resetErrorBoundary} />;
  window.start = () => createRoot(app).render(<ErrorBoundary fallbackRender={fallbackRender}><Editor /></ErrorBoundary>);`;

const vue = (options) => `
  import ErrorBoundary from 'error-boundary-element/vue';
  import { createApp, h, onMounted, ref, watch } from 'vue';
  const text = ref('');
  const Preview = { setup() { request('ping'); return () => h('p'); } };
  const Editor = {
    mounted() { request('load'); },
    computed: { text: () => text.value },
    render: () => [h('input', { id: 'field', onInput: ({ target }) => (text.value = target.value) }), window.hasPreview && text.value && h(Preview)],
    ${options}
  };
  const fallback = ({ resetErrorBoundary }) => h('button', { id: 'reset-a', onClick: resetErrorBoundary });
  window.start = () => createApp({ render: () => h(ErrorBoundary, null, { default: () => h(Editor), fallback }) }).mount('#app');`;

const APPS = {
  "React's effect": react(`request('ping');`),
  'a React effect that hands its error over': react(`request('ping').catch(showBoundary);`),
  "Vue's watcher": vue(`setup() { watch(text, () => { request('ping'); }); }`),
  "Vue's async watcher": vue(`setup() { watch(text, async () => { await request('ping'); }); }`),
  "a watcher in Vue's options": vue(`watch: { text() { request('ping'); } }`),
  "the setup of Vue's next component": vue(`created() { window.hasPreview = true; }`),
};

for (const [mode, options] of Object.entries(MODES)) {
  describe(`with the plugin, ${mode}, typed text survives and Try again repeats`, () => {
    for (const [name, source] of Object.entries(APPS)) {
      it(name, async () => {
        const page = await openApp(source, options);
        addRequests(page);
        page.window.start();
        await until(() => page.window.requests.length);
        await page.settle();
        expect([...page.window.requests]).to.eql(['load']);
        page.window.isBlocked = true;
        type(page, 'draft');
        await tryAgain(page);
        await expectRequests(page, ['ping']);
        expectText(page, 'draft');
      });
    }
  });
}
