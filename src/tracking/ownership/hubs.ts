import { Map, RegExp } from '../../built-ins.js';

/*
 * A hub keeps the callbacks of many users and calls them from one timer or listener.
 * These patterns know it by its text. A false match only costs a catch.
 */

/** The variable for each item in `for (const each of list)`, `list.forEach(each =>` or `each = list.shift()`. */
const ITEMS =
  /\b(?:const|let|var)\s+([\w$]+)\s+of\b(?!\s*this\b)|\.forEach(?<!\bthis\.[\w$#]+\.forEach)\([\s(]*(?:function[\s(]+)?([\w$]+)|(?<![\w$])([\w$]+)\s*=\s*(?!this\b)[\w$.#]+(?:\[|\.(?:shift|pop|get)\()/g;

/** `actions[name]()` and `jobs.shift()()`. */
const CALL_OF_A_LOOKUP =
  /(?<![\w$.#])(?!this\b)[\w$.#]+\[[^[\]'"`]+\](\?\.)?\(|\.(shift|pop|get)\([^()]*\)(\?\.)?\(/;

/** `users[turn].paint()`. */
const METHOD_OF_A_LOOKUP = /(\]|\.(shift|pop|get)\([^()]*\))\??\.[\w$#]+\(/;

/** What follows an item's name if it is called, and if one of its methods is. */
const CALL = '(\\?\\.|\\.call|\\.apply)?\\(';
const METHOD_CALL = '\\??\\.[\\w$#]+\\(';

const EMPTIES_A_LIST = /\.(clear\(\)|splice\(0|shift\(\)|length\s*=\s*0)/;
const LOOP = /\bfor\s*\(|\bwhile\s*\(|\.forEach\(/;
const JOINS_A_LIST = /\.(add|push)\(this(\.host)?\)/;

/** How far after its declaration an item is looked for. A minifier uses its name again further on. */
const REACH = 300;

const usesItems = (source: string, use: string): boolean =>
  [...source.matchAll(ITEMS)].some((match) => {
    const item = (match[1] ?? match[2] ?? match[3]!).replaceAll('$', '\\$');
    return new RegExp(`[^\\w$.]${item}${use}`).test(source.slice(match.index, match.index + REACH));
  });

/** True if `source` calls a method of an object that it takes from a collection. */
export const callsStoredObjects = (source: string): boolean =>
  METHOD_OF_A_LOOKUP.test(source) || usesItems(source, METHOD_CALL);

// Each `then` in a boundary asks, mostly about a text that has been seen before.
const answers = new Map<string, boolean>();
const MOST_ANSWERS = 1000;

/**
 * True if `source` calls a function that it takes from a collection, or works off
 * a batch of objects. What it keeps in `this` is its own.
 */
export function callsStoredFunctions(source: string): boolean {
  let answer = answers.get(source);
  if (answer === undefined) {
    answer =
      CALL_OF_A_LOOKUP.test(source) ||
      usesItems(source, CALL) ||
      (EMPTIES_A_LIST.test(source) && callsStoredObjects(source));
    if (answers.size === MOST_ANSWERS) answers.clear();
    answers.set(source, answer);
  }
  return answer;
}

export const hasLoop = (source: string): boolean => LOOP.test(source);

/** A clock's class may keep all of its instances in a list, and update them from one interval. */
export const servesAllInstances = (source: string, classText: string): boolean =>
  JOINS_A_LIST.test(classText) && (hasLoop(source) || !source.includes('this'));
