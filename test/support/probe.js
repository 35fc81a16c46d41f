// The first script of a test page. It records what the window, the console and boundaries say.
window.probe = { reported: [], logged: [], warned: [], caught: [], resets: [] };

addEventListener('error', (event) => {
  const { error, message, filename, lineno } = event;
  if (event.target === window) window.probe.reported.push({ error, message, filename, lineno });
});
addEventListener('unhandledrejection', (event) => {
  if (event.target === window) window.probe.reported.push({ error: event.reason });
});
addEventListener('boundary-error', (event) => window.probe.caught.push(event.detail), true);
addEventListener(
  'boundary-reset',
  (event) => window.probe.resets.push({ id: event.target.id, ...event.detail }),
  true,
);
console.error = (...args) => window.probe.logged.push(args[0]);
console.warn = (...args) => window.probe.warned.push(String(args[0]));

window.boom = function boom(message = 'boom') {
  throw new Error(message);
};
