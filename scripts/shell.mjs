import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = dirname(dirname(fileURLToPath(import.meta.url)));

/** Runs a command in `folder` of the project, and ends this process if it fails. */
export function run(command, args, folder = '.') {
  const { status, error } = spawnSync(command, args, {
    cwd: join(root, folder),
    stdio: 'inherit',
    // On Windows npm is a batch file.
    shell: command === 'npm' && process.platform === 'win32',
  });
  if (error) console.error(`Could not run ${command}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

const readJson = (...path) => JSON.parse(readFileSync(join(root, ...path), 'utf8'));

/** Runs the program `name` of an installed package, with no need for it to be on the PATH. */
export function runBin(packageName, name, args) {
  const { bin } = readJson('node_modules', packageName, 'package.json');
  run(process.execPath, [join('node_modules', packageName, bin[name] ?? bin), ...args]);
}

/** Installs the packages of `folder`, unless each direct one is there at its locked version. */
export function install(folder) {
  const { packages } = readJson(folder, 'package-lock.json');
  const names = Object.keys({ ...packages[''].dependencies, ...packages[''].devDependencies });
  const isInstalled = (name) =>
    existsSync(join(root, folder, 'node_modules', name, 'package.json')) &&
    readJson(folder, 'node_modules', name, 'package.json').version ===
      packages[`node_modules/${name}`].version;
  if (names.every(isInstalled)) return;
  console.log(`Installing the packages of ${join(folder, 'package.json')}`);
  const quiet = ['--no-audit', '--no-fund', '--loglevel=error'];
  run('npm', ['ci', '--include=dev', '--ignore-scripts', ...quiet], folder);
}

/** The build writes this file last. */
const LAST_BUILT = 'custom-elements.json';
const BUILD_SETTINGS =
  /^(package.*\.json|tsconfig.*\.json|(rollup|custom-elements-manifest)\.config\.mjs)$/;

function isBuilt() {
  if (!['dist', LAST_BUILT].every((path) => existsSync(join(root, path)))) return false;
  const changedAt = (path) => statSync(join(root, path)).ctimeMs;
  // A folder changes when a file leaves it.
  const treeOf = (folder) => [
    folder,
    ...readdirSync(join(root, folder), { recursive: true }).map((path) => join(folder, path)),
  ];
  const settings = readdirSync(root).filter((name) => BUILD_SETTINGS.test(name));
  const paths = [...settings, ...['src', 'scripts', 'dist'].flatMap(treeOf)];
  return paths.every((path) => changedAt(path) <= changedAt(LAST_BUILT));
}

/** Builds, unless neither the sources nor the output have changed since the last build. */
export function buildIfChanged() {
  install('.');
  if (!isBuilt()) run(process.execPath, ['scripts/build.mjs']);
}

/** Installs and builds all that the tests and the benchmark need. */
export function prepareForTests() {
  for (const folder of ['test', 'test/versions', 'test/upcoming']) install(folder);
  buildIfChanged();
}
