import { buffer } from 'node:stream/consumers';
import { bundle } from './bundle.mjs';

const files = new Map();
const bundles = new Map();

/** A test PUTs a file under `/served/`, with its headers and `status` in the query, and then loads it. */
export async function servePages(context, next) {
  if (!context.path.startsWith('/served/')) return next();
  let file = files.get(context.path) ?? { status: 404 };
  if (context.method === 'PUT') {
    const { status = 200, ...headers } = context.query;
    files.set(context.path, {
      status: Number(status),
      headers,
      body: await buffer(context.req),
    });
    file = { status: 204 };
  }
  // Past the test runner, which would rewrite the HTML and make a 404 cacheable.
  context.respond = false;
  // The status 0 stands for a server that never answers.
  if (!file.status) return;
  context.res
    .writeHead(file.status, { ...file.headers, 'cache-control': 'no-store' })
    .end(file.body);
}

/** The assertions are 35 modules, which each test file would load one by one. This makes them one. */
export const bundleAssertions = {
  name: 'bundle-assertions',
  resolveImport: ({ source }) =>
    source === '@open-wc/testing' ? '/bundle/assertions.js?format=esm' : undefined,
};

/** `/bundle/react.jsx?react=18` is that file of `test/fixtures`, bundled into a classic script. */
export async function serveBundles(context, next) {
  if (!context.path.startsWith('/bundle/')) return next();
  const file = context.path.replace('/bundle/', 'test/fixtures/');
  if (!bundles.has(context.url)) bundles.set(context.url, bundle(file, { ...context.query }));
  context.type = 'text/javascript';
  context.body = await bundles.get(context.url);
}
