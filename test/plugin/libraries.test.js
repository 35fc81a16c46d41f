import { expect } from '@open-wc/testing';
import { inFullMatrix } from '../support/matrix.js';
import { until } from '../support/page.js';
import { appScript, openApp } from './apps.js';

/* Published libraries, compiled as if they were the app's. Each shows "Opened" once `#open` is clicked. */

const LIBRARIES = [
  [
    'Shoelace and Material Web',
    ['@shoelace-style', '@material'],
    `import 'error-boundary-element';
    import '@shoelace-style/shoelace/dist/shoelace.js';
    import '@material/web/all.js';
    app.innerHTML = \`<sl-tab-group><sl-tab slot="nav" panel="a">A</sl-tab><sl-tab id="open" slot="nav" panel="b">B</sl-tab>
      <sl-tab-panel name="a">First</sl-tab-panel><sl-tab-panel name="b">Opened</sl-tab-panel></sl-tab-group>
      <sl-input label="Name"></sl-input><sl-format-bytes value="2000"></sl-format-bytes><sl-switch>On</sl-switch>
      <md-filled-button>Save</md-filled-button><md-outlined-text-field label="Mail"></md-outlined-text-field><md-slider labeled></md-slider>\`;`,
  ],
  ...inFullMatrix(
    [
      'Ant Design',
      ['node_modules/antd/', '@rc-component'],
      `import { ErrorBoundary } from 'error-boundary-element/react';
      import { Collapse, Form, Input, Select, Table } from 'antd';
      import { createRoot } from 'react-dom/client';
      createRoot(app).render(<ErrorBoundary>
        <Collapse items={[{ key: 1, label: <b id="open">Open</b>, children: 'Opened' }]} />
        <Form><Form.Item label="Name" name="name"><Input /></Form.Item><Select defaultValue="One" /></Form>
        <Table rowKey="a" columns={[{ title: 'A', dataIndex: 'a' }]} dataSource={[{ a: 1 }]} />
      </ErrorBoundary>);`,
    ],
    [
      'Element Plus',
      ['element-plus', '@vueuse'],
      `import ErrorBoundary from 'error-boundary-element/vue';
      import { ElInput, ElPagination, ElTabPane, ElTabs } from 'element-plus';
      import { createApp, h } from 'vue';
      const panes = () => [h(ElTabPane, { label: 'A' }, () => 'First'), h(ElTabPane, { lazy: true }, { label: () => h('b', { id: 'open' }, 'B'), default: () => 'Opened' })];
      createApp({ render: () => h(ErrorBoundary, () => [h(ElTabs, panes), h(ElInput), h(ElPagination, { total: 50 })]) }).mount('#app');`,
    ],
  ),
];

async function use(source, options) {
  const page = await openApp(source, options, '');
  await until(() => {
    if (page.text.includes('Opened')) return true;
    if (!page.$('[aria-expanded=true]')) page.$('#open')?.click();
  });
  await page.settle();
  return { text: page.text, reported: page.reported, logged: page.probe.logged.length };
}

describe('a compiled library does what it did', () => {
  for (const [name, include, source] of LIBRARIES) {
    it(name, async () => {
      const options = { include: ['app\\.jsx', ...include], tracking: false };
      const [, url] = (await appScript(source, options, '')).split('"');
      const bundle = await (await fetch(url)).text();
      expect(bundle.match(/catch\(\w+\)\{throw /g), 'marked functions').to.have.length.above(500);
      expect(await use(source, options)).to.eql(await use(source, null));
    }).timeout(180_000);
  }
});
