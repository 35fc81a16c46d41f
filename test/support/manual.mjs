import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync } from 'node:fs';
import { rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { marked } from 'marked';
import { root } from '../../scripts/shell.mjs';
import { bundle } from './bundle.mjs';

export const PAGES = [
  'README.md',
  ...readdirSync(join(root, 'docs')).map((name) => `docs/${name}`),
].filter((name) => name.endsWith('.md'));

/** The Markdown tokens of one `type` in a page of the manual. */
export function tokensOf(page, type) {
  const found = [];
  marked.walkTokens(marked.lexer(readFileSync(join(root, page), 'utf8')), (token) => {
    if (token.type === type) found.push(token);
  });
  return found;
}

/** Each code block but the shell commands, as `[file name, code, page]`. The name follows the language. */
const readExamples = () =>
  PAGES.flatMap((page) =>
    tokensOf(page, 'code')
      .filter(({ lang }) => lang !== 'sh')
      .map(({ lang, text }) => [
        lang?.split(' ')[1] ?? `a block with no name in ${page}`,
        text,
        page,
      ]),
  );

let folder;
const bundles = new Map();

/** Writes the examples into one folder with all that they import. */
export function writeExamples() {
  const scratch = mkdtempSync(join(tmpdir(), 'error-boundary-manual-'));
  process.on('exit', () => rmSync(scratch, { recursive: true }));
  cpSync(join(root, 'test/fixtures/manual'), scratch, { recursive: true });
  cpSync(join(root, 'test/fixtures/sentry.js'), join(scratch, 'sentry.js'));
  cpSync(join(root, 'src'), join(scratch, 'src'), { recursive: true });
  for (const [name, code] of readExamples()) {
    mkdirSync(dirname(join(scratch, name)), { recursive: true });
    writeFileSync(join(scratch, name), code);
  }
  // What is the same for several frameworks is written once.
  for (const name of ['svelte', 'preact', 'solid', 'solid2', 'angular'])
    for (const file of ['accounts.js', 'accounts.d.ts'])
      cpSync(join(scratch, file), join(scratch, name, file));
  for (const name of ['preact', 'solid', 'solid2'])
    cpSync(join(scratch, 'Page.tsx'), join(scratch, name, 'Page.tsx'));
  // Svelte's page is the manual's own, and gets the card that can fail in every way.
  const page = readFileSync(join(scratch, 'svelte/Page.svelte'), 'utf8');
  writeFileSync(join(scratch, 'svelte/FullPage.svelte'), page.replace('./Card.', './FullCard.'));
  return scratch;
}

/** Solid 2 has a compiler of its own. */
const solid2 = {
  name: 'solid2',
  setup({ onLoad }) {
    const require = createRequire(join(root, 'test/versions/package.json'));
    onLoad({ filter: /\.[jt]sx$/ }, async ({ path }) => {
      const { code } = await require('@babel/core').transformFileAsync(path, {
        configFile: false,
        parserOpts: { plugins: ['typescript', 'jsx'] },
        plugins: [require.resolve('@solidjs/babel-plugin')],
      });
      return { contents: code, loader: 'ts' };
    });
  },
};

const SOLID_2 = { plugins: [solid2], nodePaths: [join(root, 'test/versions/node_modules')] };

/**
 * `/manual/` lists the examples with their code, and `/manual/<name>` is one of them bundled.
 * `?mount=<fixture>` bundles that file of `test/fixtures/manual`, which imports it as `example`.
 */
export async function serveManual(context, next) {
  if (!context.path.startsWith('/manual/')) return next();
  const name = context.path.replace('/manual/', '');
  if (!name) return void (context.body = readExamples());
  const { mount = name, ...options } = context.query;
  folder ??= writeExamples();
  context.type = name.endsWith('.css') ? 'text/css' : 'text/javascript';
  if (!bundles.has(context.url)) {
    const settings = {
      ...options,
      ...(name.startsWith('solid2/') && SOLID_2),
      loader: { '.html': 'text' },
      alias: { example: join(folder, name) },
    };
    bundles.set(context.url, bundle(join(folder, mount), settings));
  }
  context.body = await bundles.get(context.url);
}
