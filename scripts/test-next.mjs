import { buildIfChanged, run } from './shell.mjs';

buildIfChanged();
for (const withPlugin of ['0', '1']) {
  process.env.WITH_PLUGIN = withPlugin;
  run(process.execPath, ['--test', '--test-reporter=spec', 'test/next/app.test.mjs']);
}
