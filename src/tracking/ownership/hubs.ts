import { RegExp } from '../../built-ins.js';

/*
 * A hub keeps the callbacks of many users and calls them from one timer or listener.
 * These patterns know it by its text. A false match only costs a catch.
 */

/** The variable for each item in `for (const each of list)`, `list.forEach(each =>` or `each = list.shift()`. */
const ITEMS =
  /\b(?:const|let|var)\s+([\w$]+)\s+of\b(?!\s*this\b)|(?<!\bthis\.[\w$#]+)\.forEach\([\s(]*(?:function[\s(]+)?([\w$]+)|([\w$]+)\s*=\s*(?!this\b)[\w$.#]+(?:\[|\.(?:shift|pop|get)\()/g;

/** `actions[name]()` and `jobs.shift()()`. */
const CALL_OF_A_LOOKUP = /(?<!\bthis)\[[^[\]]+\](\?\.)?\(|\.(shift|pop|get)\([^()]*\)(\?\.)?\(/;

const LOOP = /\bfor\s*\(|\bwhile\s*\(|\.forEach\(/;
const JOINS_A_LIST = /\.(add|push)\(this\)/;

/** True if `source` calls a function that it takes from a collection. What is in `this` is its own. */
export function callsStoredFunctions(source: string): boolean {
  if (CALL_OF_A_LOOKUP.test(source)) return true;
  for (const match of source.matchAll(ITEMS)) {
    const item = (match[1] ?? match[2] ?? match[3]!).replaceAll('$', '\\$');
    const call = new RegExp(`[^\\w$.]${item}(\\?\\.|\\.call|\\.apply)?\\(`);
    if (call.test(source.slice(match.index))) return true;
  }
  return false;
}

export const hasLoop = (source: string): boolean => LOOP.test(source);

/** A clock's class may keep all of its instances in a list, and update them from one interval. */
export const servesAllInstances = (source: string, classText: string): boolean =>
  JOINS_A_LIST.test(classText) && (hasLoop(source) || !source.includes('this'));
