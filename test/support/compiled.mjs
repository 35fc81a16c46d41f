import { mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { root } from '../../scripts/shell.mjs';

import { bundle } from './bundle.mjs';

const packageJson = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

/** The entries that compiled code imports. */
export const INTERNAL = Object.fromEntries(
  Object.entries(packageJson.exports)
    .filter(([entry]) => entry.startsWith('./internal/'))
    .map(([entry, files]) => [packageJson.name + entry.slice(1), join(root, files.default)]),
);

/** Bundles `source` as an app that uses the plugin with `options`. */
export async function compiled(source, options, { file = 'app.jsx', ...settings } = {}) {
  const { default: errorBoundary } = await import('../../dist/plugin/esbuild.js');
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'error-boundary-compiled-')));
  try {
    writeFileSync(join(folder, file), source);
    const plugins = options ? [errorBoundary(options)] : [];
    return await bundle(join(folder, file), { ...settings, alias: INTERNAL, plugins });
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** A test POSTs a module to `/compile`, with the plugin's options as JSON in `plugin`, and gets its bundle. */
export async function serveCompiled(context, next) {
  if (context.path !== '/compile') return next();
  const { plugin, ...settings } = context.query;
  const options = JSON.parse(plugin);
  if (options?.include) options.include = options.include.map((pattern) => new RegExp(pattern));
  context.type = 'text/plain';
  context.body = await compiled(await text(context.req), options, settings);
}
