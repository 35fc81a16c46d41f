import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { root } from '../../scripts/shell.mjs';

/** What the package is made of. The tests, fixtures, manual and demo stay those of the release. */
const PRODUCT = ['dist', 'src', 'custom-elements.json', 'package.json'];
const INSTALLED = ['node_modules', 'test/node_modules', 'test/versions/node_modules'];
/** Browsers start in today's way, which picks the engines and runs several files at once. */
const LAUNCHERS = 'test/support/launchers.mjs';

function git(args, env) {
  const options = { cwd: root, encoding: 'utf8', env: { ...process.env, ...env } };
  const { status, stdout, stderr, error } = spawnSync('git', args, options);
  if (status !== 0) throw new Error(error ? `Could not run git: ${error.message}` : stderr.trim());
  return stdout;
}

/** The paths of the files in `commit`. */
export function filesOf(commit) {
  try {
    return git(['ls-tree', '-r', '--name-only', commit]).trim().split('\n');
  } catch (cause) {
    throw new Error(
      `The last release, commit ${commit}, is not in this clone. ` +
        `If the clone is shallow, run "git fetch --unshallow".\n${cause.message}`,
      { cause },
    );
  }
}

/** Writes `commit` into a folder that lasts until this process ends, with today's build in it. */
export function checkOutWithBuild(commit) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'error-boundary-released-')));
  process.on('exit', () => rmSync(folder, { recursive: true }));
  // An index of its own leaves the clone's staged changes alone.
  const env = { GIT_INDEX_FILE: join(folder, '.index') };
  git(['read-tree', commit], env);
  git(['checkout-index', '--all', `--prefix=${folder}/`], env);
  for (const name of PRODUCT) {
    rmSync(join(folder, name), { recursive: true, force: true });
    cpSync(join(root, name), join(folder, name), { recursive: true });
  }
  for (const name of INSTALLED) symlinkSync(join(root, name), join(folder, name), 'junction');
  const launchers = JSON.stringify(pathToFileURL(join(root, LAUNCHERS)));
  writeFileSync(join(folder, LAUNCHERS), `export * from ${launchers};`);
  return folder;
}
