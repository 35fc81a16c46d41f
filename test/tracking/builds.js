import { script, serve } from '../support/page.js';

export const BUILDS = {
  'as written': 'mode=development',
  minified: 'mode=production',
  'for ES2016': 'mode=production&target=es2016',
};

/** The script tag for a module, bundled. Without imports, "as written" keeps even its comments. */
export async function built(code, build) {
  if (build === 'as written' && !code.includes('import '))
    return script(await serve('app.js', `'use strict'; (() => { ${code} })()`));
  const response = await fetch(`/build?${BUILDS[build]}`, { method: 'POST', body: code });
  if (!response.ok) throw new Error(`Could not build: ${code}`);
  return script(await serve('app.js', await response.text()));
}
