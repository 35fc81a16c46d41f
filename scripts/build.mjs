import { copyFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { install, root, runBin } from './shell.mjs';

install('.');
rmSync(join(root, 'dist'), { recursive: true, force: true });
runBin('typescript', 'tsc', []);
runBin('rollup', 'rollup', ['--config', '--silent']);
// Rollup has replaced the file that this one maps.
rmSync(join(root, 'dist/debug.js.map'));
copyFileSync(join(root, 'src/style.css'), join(root, 'dist/style.css'));
runBin('@custom-elements-manifest/analyzer', 'cem', ['analyze', '--quiet']);
