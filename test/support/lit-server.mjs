import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { root } from '../../scripts/shell.mjs';

let rendered;

/** `/server-card` is what Lit's server makes of that element. Its DOM shim gets a process of its own. */
export async function serveLitCard(context, next) {
  if (context.path !== '/server-card') return next();
  rendered ??= promisify(execFile)(process.execPath, ['test/fixtures/render-card.mjs'], {
    cwd: root,
  });
  context.type = 'text/plain';
  context.body = (await rendered).stdout;
}
