import { Array, JSON, Object } from '../built-ins.js';
import type { BoundaryResetDetail } from './events.js';
import { warnOnce } from './warn.js';

/** What an object turns into when a framework writes it to an attribute. */
const STRINGIFIED_OBJECT = '[object Object]';

/** A boundary's reset keys, and what they were at its last update. */
export class ResetKeys {
  current: readonly unknown[] = [];
  #compared = this.current;
  #text?: string;

  set(boundary: Element, value: unknown): void {
    const text = typeof value === 'string' ? value : undefined;
    if (text === undefined) {
      this.current = Array.isArray(value) ? [...value] : value == null ? [] : [value];
    } else if (text !== this.#text) {
      // Parsing the same text again would make new objects, which look like a change.
      this.current = parse(text);
      if (text.includes(STRINGIFIED_OBJECT)) {
        warnOnce(
          boundary,
          `reset-keys holds "${STRINGIFIED_OBJECT}". Give objects to the resetKeys property.`,
        );
      }
    }
    this.#text = text;
  }

  /** The change since the last call, if there is one. */
  takeChange(): BoundaryResetDetail | undefined {
    const prev = this.#compared;
    const next = (this.#compared = this.current);
    const differ = prev.length !== next.length || prev.some((key, i) => !Object.is(key, next[i]));
    return differ ? { reason: 'keys', prev, next } : undefined;
  }
}

function parse(text: string): unknown[] {
  try {
    const keys: unknown = JSON.parse(text);
    if (Array.isArray(keys)) return keys;
  } catch {
    // Broken JSON is just text.
  }
  return text.trim() ? text.split(',').map((key) => key.trim()) : [];
}
