import { RegExp } from '../../dom/built-ins.js';

/*
 * Every pattern that the rules look for in a function's text. Comments are left out first.
 */

const STRING = /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`(?:\\[^]|[^`\\])*`/;

/** A `/` starts a regular expression where a value is due. After a value it divides. */
const REGULAR_EXPRESSION =
  /(?:[(,=:[!&|?{;>]|\breturn)\s*\/(?![*/])(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/[\\\n])+\/|\\./;

/** `//` starts no comment in `'https://'` or `/^https:\/\//`, so those are matched first, and kept. */
const LITERAL_OR_COMMENT = new RegExp(
  `(${STRING.source}|${REGULAR_EXPRESSION.source})|//.*|/\\*[^]*?\\*/`,
  'g',
);

const codeOf = (text: string): string => text.replace(LITERAL_OR_COMMENT, '$1');

const SPECIAL_CHARACTERS = /[^\w\s]/g;

/** What comes before an identifier, so that `paint` is not found in `repaint`. */
const START = '(^|[^\\w$#])';

/** Looks for `pattern` in `text`. Each `@` in it stands for `word`, up to the end of an identifier. */
function has(text: string, pattern: string, word: string | undefined): boolean {
  if (!word || !text.includes(word)) return false;
  const escaped = `${word.replace(SPECIAL_CHARACTERS, '\\$&')}(?![\\w$])`;
  return new RegExp(pattern.replaceAll('@', () => escaped)).test(codeOf(text));
}

/** True if `word` stands anywhere in `text` but in a comment. */
export const mentions = (text: string, word: string): boolean => codeOf(text).includes(word);

/** `paint()` or `card.paint()`. */
export const calls = (text: string, name?: string): boolean => has(text, `${START}@\\(`, name);

/** `this.tick.bind(this)`. A compiler for older browsers puts a private method in parentheses. */
export const bindsMethod = (text: string, name: string): boolean =>
  has(text, `${START}@\\)?\\.bind\\(`, name);

/** `start() {` or `start = `. */
export const defines = (text: string, name: string): boolean =>
  has(text, `${START}@\\s*(\\([^()]*\\)\\s*\\{|[=:])`, name);

/** `async load(`, `async function load(` or `load = async`. */
export const definesAsync = (text: string, name?: string): boolean =>
  has(text, `async[\\s*]+(function[\\s*]+)?@\\s*\\(|${START}@\\s*[=:]\\s*async\\b`, name);

/** `setInterval(tick,`, `addEventListener(RESIZE, this.tick)` or `onresize = tick;`. */
export function passes(text: string, api: string, name: string): boolean {
  const type = api === 'addEventListener' ? '[^,]+,' : '';
  return has(text, `${api}\\s*[(=]${type}\\s*([\\w$#]+\\.)*@\\s*([,);}\\n]|$)`, name);
}

/** `addEventListener('resize', debounce(…))`, or with a variable that holds such a function. */
export const listensFor = (text: string, type?: string): boolean =>
  has(text, `addEventListener\\(\\s*\\W@\\W,\\s*(?!function|async)[\\w$.#]+\\s*[(,)]`, type);

/** The function passes itself as a first argument. lodash calls `setTimeout` by a name that is minified. */
export const passesItself = (text: string, name?: string): boolean => has(text, '\\(@,', name);

const BRANCH = /\bif\b|\?|&&|\|\|/;

/**
 * `setTimeout(tick, 1000)` within `tick`. The debounces of lodash and Underscore
 * have that too, but with a computed delay and behind a condition.
 */
export function setsItself(text: string, name?: string): boolean {
  const delay = BRANCH.test(codeOf(text)) ? '(,\\s*[\\w$.#]+)?\\)' : '[,)]';
  return has(text, `setTimeout\\((this\\.)?@${delay}`, name);
}

const THIS = /\bthis\b|\[native code\]/;

/** A bound function counts, since its text is hidden. */
export const usesThis = (text: string): boolean => THIS.test(codeOf(text));

const FORWARDER = /^[^{]*=>[\s{]*(this\.#)?[\w$]+\([^()]*\)[\s;}]*$/;

/** `() => e()` or `() => this.#e()`, as p-queue's interval reads once it is minified. */
export const isForwarder = (text: string): boolean => FORWARDER.test(codeOf(text));

const LAST_CALL = /\breturn\b[^;]*\)|^[^{]*=>\s*[^\s{].*\)$/s;

/** `return set(now)` or `() => set(now)`, as in a nanostores clock. */
export const mayEndInCall = (text: string): boolean => LAST_CALL.test(codeOf(text));

/** `throw 'No data'`, for that string. */
export const throwsText = (text: string, thrown: string): boolean =>
  has(text, 'throw\\s*\\W@', thrown);

const ROUTING = /pushState|replaceState|\blocation\b|\bnavigation\./;

/** As the link elements of Vaadin Router and of hand-written routers do. */
export const changesUrl = (text: string): boolean => ROUTING.test(codeOf(text));

/**
 * The variable in `for (const each of list)`, `list.forEach(each =>` or `each = list.shift()`.
 * `this.list.forEach(` is matched with no variable, which passes over it.
 */
const ITEMS =
  /\b(?:const|let|var)\s+([\w$]+)\s+of\b(?!\s*this\b)|\bthis\.[\w$#]+\.forEach\(|\.forEach\([\s(]*(?:function[\s(]+)?([\w$]+)|((?:\b\w|\$)[\w$]*)\s*=\s*(?!this\b)[\w$.#]+(?:\[|\.(?:shift|pop|get)\()/g;

/** `actions[name]()` and `jobs.shift()()`. */
const CALL_OF_A_LOOKUP =
  /(^|[^\w$.#])(?!this\b)[\w$.#]+\[[^[\]'"`]+\](\?\.)?\(|\.(shift|pop|get)\([^()]*\)(\?\.)?\(/;

const EMPTIES_A_LIST = /\.(clear\(\)|splice\(0|shift\(\)|length\s*=\s*0)/;

/** How far after its declaration an item is looked for. A minifier uses its name again further on. */
const REACH = 300;

/**
 * True if `text` calls functions that it takes from a list, as GSAP's ticker and a batch of jobs
 * do, or empties a list of objects and calls a method of each. A list in `this` is one user's.
 */
export function callsStoredFunctions(text: string): boolean {
  const code = codeOf(text);
  const method = EMPTIES_A_LIST.test(code) ? '[\\w$#]+' : 'call|apply';
  const isCalled = ({ 1: ofLoop, 2: ofForEach, 3: ofLookup, index }: RegExpExecArray): boolean =>
    has(
      code.slice(index, index + REACH),
      `(^|[^\\w$#.])@(\\??\\.(${method})?)?\\(`,
      ofLoop ?? ofForEach ?? ofLookup,
    );
  return CALL_OF_A_LOOKUP.test(code) || [...code.matchAll(ITEMS)].some(isCalled);
}

/** A loop, or a method of `users[turn]` or `users.get(id)`. */
const LOOP_OR_LOOKUP =
  /\b(for|while|forEach)\s*\(|(\]|\.(shift|pop|get)\([^()]*\))(\??\.[\w$#]+)?\(/;

/** True if what `text` calls may be any of several users'. */
export const mayWalkList = (text: string): boolean =>
  LOOP_OR_LOOKUP.test(codeOf(text)) || !!codeOf(text).match(ITEMS);
