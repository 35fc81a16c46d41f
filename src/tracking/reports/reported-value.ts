import { Error } from '../../dom/built-ins.js';

/** What browsers put before the text of a thrown value. */
const UNCAUGHT = /^uncaught (exception: )?/i;
const NAME_AND_MESSAGE = /^(\w*Error): (.*)/s;

/**
 * The value that a window's `error` event reports. There is none for a Worker's error, a script
 * from another origin or a notice, so an Error is made of what the event does tell.
 */
export function reportedValue({ error, message, filename, lineno, colno }: ErrorEvent): unknown {
  if (error != null || !message) return error;
  const text = message.replace(UNCAUGHT, '');
  if (text === 'null' || text === 'undefined') return error;
  const [, name = 'Error', rest = text] = NAME_AND_MESSAGE.exec(text) ?? [];
  const made = new Error(rest);
  if (name !== made.name) made.name = name;
  // Its own stack would point at this file.
  made.stack = `${name}: ${rest}${filename ? `\n    at ${filename}:${lineno}:${colno}` : ''}`;
  return made;
}
