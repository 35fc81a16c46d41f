import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync } from 'node:fs';
import { rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { root } from '../../scripts/shell.mjs';

export const scratch = mkdtempSync(join(tmpdir(), 'error-boundary-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

/** Gives what a command printed, and throws if it failed. */
export const sh = (command, args, cwd = root) =>
  execFileSync(command, args, {
    cwd,
    encoding: 'utf8',
    stdio: 'pipe',
    shell: process.platform === 'win32',
  });

sh('npm', ['pack', '--pack-destination', scratch]);
export const tarball = join(scratch, readdirSync(scratch)[0]);

/**
 * Makes a user's project out of `files`, and installs the tarball there. Each of `links` is the
 * folder of a package that is installed here already, which spares a download. So is each of `copies`.
 */
export function makeProject(files, links, copies = []) {
  const folder = mkdtempSync(join(scratch, 'project-'));
  for (const [name, text] of Object.entries({ 'package.json': '{}', ...files }))
    writeFileSync(join(folder, name), text);
  sh('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', tarball], folder);
  const placeOf = (source) => join(folder, source.slice(source.indexOf('node_modules')));
  for (const link of links) {
    mkdirSync(dirname(placeOf(link)), { recursive: true });
    symlinkSync(join(root, link), placeOf(link), 'junction');
  }
  for (const copy of copies) cpSync(join(root, copy), placeOf(copy), { recursive: true });
  return folder;
}
