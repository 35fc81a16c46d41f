import { runningScript } from '../trail/running-script.js';

const { src = '', crossOrigin } = runningScript() ?? {};

const lacksCors =
  src.startsWith('http') && crossOrigin === null && !src.startsWith(`${globalThis.origin}/`);

/**
 * True if we came from another origin without CORS. The browser then reports no
 * rejection that starts in our code, so the functions that start one stay unwrapped.
 */
export const isMuted: boolean = lacksCors || src.startsWith('file:');

export function warnIfMuted(): void {
  if (!lacksCors) return;
  console.warn(
    `<error-boundary>: add the crossorigin attribute to the script ${src}, or the browser hides some errors.`,
  );
}
