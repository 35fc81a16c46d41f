import { Array, JSON, Object, String } from '../dom/built-ins.js';
import { warnOnce } from '../routing/report.js';

/** Frameworks write `false` into an attribute as text. */
export const isOn = (value: unknown): boolean => !!value && value !== 'false';

/** For a boolean attribute, which is also on when it is bare. */
export const booleanAttribute = (text: string | null): boolean => text === '' || isOn(text);

/** True for an attribute with no value, and for what frameworks make of one. */
const isBare = (value: unknown): boolean => value === '' || value === true || value === 'true';

/** Reads a `catch-resources` value: `true` for all, `false` for none, or a valid selector. */
export function toSelector(boundary: Element, value: unknown): string | boolean {
  if (isBare(value)) return true;
  if (!isOn(value)) return false;
  const selector = String(value);
  try {
    boundary.matches(selector);
    return selector;
  } catch {
    warnOnce(boundary, `catch-resources="${selector}" is not a valid selector.`);
    return false;
  }
}

/** What an object turns into when a framework writes it to an attribute. */
const STRINGIFIED_OBJECT = '[object Object]';

/** Reads a `reset-keys` value. Text is a JSON array, or else is split at commas. */
export function toKeys(boundary: Element, value: unknown): unknown[] {
  if (typeof value !== 'string')
    return Array.isArray(value) ? [...value] : value == null ? [] : [value];
  if (value.includes(STRINGIFIED_OBJECT)) {
    warnOnce(
      boundary,
      `reset-keys holds "${STRINGIFIED_OBJECT}". Give objects to the resetKeys property.`,
    );
  }
  try {
    const keys: unknown = JSON.parse(value);
    if (Array.isArray(keys)) return keys;
  } catch {
    // Broken JSON is just text.
  }
  return value.trim() ? value.split(',').map((key) => key.trim()) : [];
}

const TREATMENTS = ['hide', 'keep', 'disconnect'] as const;

/** What becomes of the content while its boundary is failed. */
export type FailedContent = (typeof TREATMENTS)[number];

/** Reads a `failed-content` value. As with HTML's own keywords, case does not matter. */
export function toFailedContent(boundary: Element, value: unknown): FailedContent {
  const text = String(value ?? '');
  const treatment = TREATMENTS.find((name) => name === text.trim().toLowerCase());
  if (text && !treatment) {
    warnOnce(boundary, `failed-content="${text}" must be hide, keep or disconnect.`);
  }
  return treatment ?? 'hide';
}

const DEFAULT_RETRIES = 3;

/** Reads an `auto-retry` value as the most automatic resets. 0 is off. */
export function toRetries(boundary: Element, value: unknown): number {
  if (isBare(value)) return DEFAULT_RETRIES;
  const text = String(value ?? 0).trim();
  if (/^(\d+|Infinity)$/.test(text)) return +text;
  if (text !== 'false') warnOnce(boundary, `auto-retry="${text}" must be a whole number.`);
  return 0;
}

/** Gives `value` if it is a function, and warns if it is set to anything else. */
export function toFunction<T>(boundary: Element, name: string, value: T): T | undefined {
  if (typeof value === 'function') return value;
  if (value) warnOnce(boundary, `${name} is not a function.`);
  return undefined;
}

export const areSameKeys = (a: readonly unknown[], b: readonly unknown[]): boolean =>
  a.length === b.length && a.every((key, index) => Object.is(key, b[index]));
