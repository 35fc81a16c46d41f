import { createFilter, normalizePath, type FilterPattern } from '@rollup/pluginutils';

export interface Options {
  /** The modules to compile. By default the app's own, and none in `node_modules`. */
  include?: FilterPattern;
  /** The modules to leave as they are. */
  exclude?: FilterPattern;
  /** `false` leaves tracking out of the bundle, so that nothing is wrapped. */
  tracking?: boolean;
}

const isPattern = (value: unknown): boolean => typeof value === 'string' || value instanceof RegExp;

const PATTERNS = {
  takes: 'a glob, a RegExp or an array of them',
  isValid: (value: unknown) => value === null || [value].flat().every(isPattern),
};

const OPTIONS = new Map([
  ['include', PATTERNS],
  ['exclude', PATTERNS],
  ['tracking', { takes: 'true or false', isValid: (value: unknown) => typeof value === 'boolean' }],
]);

const show = (value: unknown): string =>
  typeof value === 'function' ? 'a function' : (JSON.stringify(value) ?? String(value));

export function checkOptions(options: unknown): asserts options is Options {
  const fail = (problem: string): never => {
    throw new TypeError(`error-boundary-element: ${problem}`);
  };
  if (
    typeof options !== 'object' ||
    !options ||
    Array.isArray(options) ||
    options instanceof RegExp
  )
    fail(`the plugin takes an object of options, and was given ${show(options)}.`);
  for (const [name, value] of Object.entries(options as object)) {
    const option =
      OPTIONS.get(name) ??
      fail(`"${name}" is no option. There are ${[...OPTIONS.keys()].join(', ')}.`);
    if (value !== undefined && !option.isValid(value))
      fail(`"${name}" takes ${option.takes}, and was given ${show(value)}.`);
  }
}

const PACKAGE_FOLDER = /\/node_modules\/(@[^/]+\/)?[^/]+(?=\/)/g;
const SCRIPT = /\.([cm]?[jt]sx?|vue)$/;
/** Queries of Vite's and of Vue's loaders, for a module that is not the file's own code. */
const NOT_CODE = /[?&](raw|url|(shared)?worker|type=(classic|style|custom))(&|$)/;

/** The library's own files. In a linked package they lie outside `node_modules`. */
const OWN_FOLDER = decodeURIComponent(new URL('..', import.meta.url).pathname).slice(1);

/** Gives a function that tells by a module's id whether to compile it. */
export function filterOf({ include, exclude }: Options): (id: string) => boolean {
  const isWanted = createFilter(include, exclude);
  const filters = [include ?? []].flat().map((pattern) => createFilter(pattern));

  // `**/*.js` would match every package too. A pattern names one if it needs that folder to match.
  const isNamed = (file: string): boolean =>
    filters.some(
      (matches) => matches(file) && (!!exclude || !matches(file.replace(PACKAGE_FOLDER, ''))),
    );

  return (id) => {
    const file = normalizePath(id).split('?')[0]!;
    // The id of a `<script>` in an HTML file ends in `.js`.
    if (!(SCRIPT.test(file) || SCRIPT.test(id)) || NOT_CODE.test(id) || file.includes(OWN_FOLDER))
      return false;
    return isWanted(file) && (!file.includes('/node_modules/') || isNamed(file));
  };
}
