import { root, run } from './shell.mjs';

run(process.execPath, ['scripts/build.mjs']);

// These imports have to wait for the install that the build does.
const { startDevServer } = await import('@web/dev-server');
const { serveManualPages } = await import('./manual-pages.mjs');
const { config } = await startDevServer({
  config: {
    rootDir: root,
    hostname: 'localhost',
    port: Number(process.env.PORT) || undefined,
    nodeResolve: { exportConditions: ['production'] },
    middleware: [
      (context, next) => (context.path === '/' ? context.redirect('/demo/') : next()),
      serveManualPages,
    ],
  },
  readCliArgs: false,
  readFileConfig: false,
  logStartMessage: false,
});
console.log(`The demo is at http://localhost:${config.port}/demo/ (Ctrl+C stops it)`);
