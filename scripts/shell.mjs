import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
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
  run('npm', ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund'], folder);
}

/** Installs and builds all that the tests and the benchmark need. */
export function prepareForTests() {
  for (const folder of ['test', 'test/versions']) install(folder);
  run(process.execPath, ['scripts/build.mjs']);
}
