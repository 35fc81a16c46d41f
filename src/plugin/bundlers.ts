import { parse, type ParserOptions } from 'oxc-parser';
import { createUnplugin, type UnpluginInstance, type UnpluginOptions } from 'unplugin';
import { compile, RUN_TIME } from './compile.js';
import { PACKAGE } from './exemptions.js';
import { checkOptions, filterOf, type Options } from './options.js';

/* Hands each module to `compile`, in the way that each bundler has for it. */

/** What `tracking: false` puts in place of each entry. */
const UNTRACKED: Record<string, string> = {
  [PACKAGE]: `${PACKAGE}/internal/untracked`,
  [`${PACKAGE}/react`]: `${PACKAGE}/internal/untracked-react`,
  [`${PACKAGE}/vue`]: `${PACKAGE}/internal/untracked-vue`,
};
const ENTRY = new RegExp(`^${PACKAGE}(/react|/vue)?$`);

/** What we read of Vite's development server. */
interface ModuleGraph {
  getModuleById(id: string): { importers: Set<unknown> } | undefined;
}

const COMMON_JS = /\brequire\(|\bmodule\.exports\b|\bexports\.\w/;

/** In a file's ending, or in the query of a Vue file's script. */
const TYPESCRIPT = /(?:\.[cm]?|lang=)(tsx?)(?:$|[?&])/;

function languageOf(id: string): ParserOptions['lang'] {
  return (TYPESCRIPT.exec(id)?.[1] as 'ts' | 'tsx' | undefined) ?? 'jsx';
}

function isInstalled(name: string): boolean {
  try {
    return !!import.meta.resolve(name);
  } catch {
    return false;
  }
}

function makePlugin(options: Options = {}, { framework }: { framework: string }): UnpluginOptions {
  const isCompiled = filterOf(options);
  const redirects = options.tracking === false ? UNTRACKED : {};
  const warned = new Set<string>();
  let needsMaps = true;
  /** In Vite's development server: true if some module imports this one. */
  let isImported: (id: string) => boolean = () => true;

  return {
    name: PACKAGE,
    // Other compilers go first. React Compiler would give up on a function with our `try` in it.
    enforce: 'post',
    transformInclude: isCompiled,
    async transform(source, id, { ssr }: { ssr?: boolean } = {}) {
      // A server has no boundary to fail, and a `.vue` file may not have been compiled yet.
      if (ssr || (id.endsWith('.vue') && source.trimStart().startsWith('<'))) return undefined;
      // Vite has stripped the types by now, and a tree without them is read twice as fast.
      const lang = framework === 'vite' ? 'jsx' : languageOf(id);
      const parsed = await parse(id, source, { lang, sourceType: 'unambiguous' });
      const [problem] = parsed.errors;
      if (problem) {
        if (!warned.has(id))
          this.warn(`${id} is left as it is, since it does not parse: ${problem.message}`);
        warned.add(id);
        return undefined;
      }
      const isScript = parsed.program.sourceType !== 'module';
      // The browser may be asking for a classic script, in which an `import` is a syntax error.
      if (isScript && !isImported(id)) return undefined;
      const code = compile(source, parsed.program, {
        isCommonJs: isScript && COMMON_JS.test(source),
        isTracked: options.tracking !== false,
      });
      const map =
        code && needsMaps
          ? code.generateMap({ source: id, includeContent: true, hires: 'boundary' })
          : null;
      return code && { code: code.toString(), map };
    },

    vite: {
      config() {
        const frameworks = ['react', 'vue']
          .filter(isInstalled)
          .map((name) => `${RUN_TIME}-${name}`);
        // An alias holds for the packages that Vite bundles ahead too, which `resolveId` does not.
        const alias = Object.entries(redirects).map(([entry, replacement]) => ({
          find: new RegExp(`^${entry}$`),
          replacement,
        }));
        // Vite would find these imports only as it serves them, and then reload the page.
        return {
          resolve: { alias, dedupe: [PACKAGE] },
          optimizeDeps: { include: [RUN_TIME, ...frameworks] },
        };
      },
      configResolved({ command, build }: { command: string; build: { sourcemap: unknown } }) {
        needsMaps = command !== 'build' || !!build.sourcemap;
      },
      configureServer({ moduleGraph }: { moduleGraph: ModuleGraph }) {
        isImported = (id) =>
          id.includes('html-proxy') || !!moduleGraph.getModuleById(id)?.importers.size;
      },
    },
    rollup: {
      resolveId: {
        order: 'pre',
        handler(id, importer, settings) {
          return Object.hasOwn(redirects, id)
            ? this.resolve(redirects[id]!, importer, settings)
            : null;
        },
      },
    },
    webpack({ options: { resolve } }) {
      const ours = Object.entries(redirects).map(([name, alias]) => ({
        name,
        alias,
        onlyModule: true,
      }));
      resolve.alias = Array.isArray(resolve.alias)
        ? [...ours, ...resolve.alias]
        : {
            ...Object.fromEntries(ours.map(({ name, alias }) => [`${name}$`, alias])),
            ...resolve.alias,
          };
    },
    esbuild: {
      loader: 'default',
      setup(build) {
        build.onResolve({ filter: ENTRY }, ({ path, kind, resolveDir }: Record<string, string>) =>
          redirects[path!] ? build.resolve(redirects[path!], { kind, resolveDir }) : undefined,
        );
      },
    },
  };
}

type Plugins = UnpluginInstance<Options | undefined, false>;

const plugins: Plugins = createUnplugin(makePlugin);

/** Checks the options at once. For webpack, `makePlugin` is called only as the build starts. */
export const pluginFor = <Name extends 'vite' | 'rollup' | 'webpack' | 'esbuild'>(
  bundler: Name,
): Plugins[Name] =>
  ((options = {}) => {
    checkOptions(options);
    return plugins[bundler](options);
  }) as Plugins[Name];
