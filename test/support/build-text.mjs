import { text } from 'node:stream/consumers';
import { join } from 'node:path';
import { root } from '../../scripts/shell.mjs';
import { bundle } from './bundle.mjs';

/** A test POSTs a module to `/build`, with the settings of `bundle` in the query, and gets its bundle. */
export async function serveBuiltText(context, next) {
  if (context.path !== '/build') return next();
  const stdin = { contents: await text(context.req), resolveDir: join(root, 'test') };
  context.type = 'text/plain';
  context.body = await bundle(undefined, { ...context.query, entryPoints: undefined, stdin });
}
