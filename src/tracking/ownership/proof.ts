import { isWebKit } from '../../built-ins.js';
import { readText } from '../../routing/thrown-value.js';
import { readStack } from './frames.js';
import { callsStoredFunctions, callsStoredObjects, hasLoop } from './hubs.js';
import { globalsCalledIn, isCalledIn } from './own-code.js';
import { errorOwners, isScript, type Owner } from './owner.js';
import { ownFramesOf, withoutNative } from './stack.js';

/*
 * A helper's `setInterval(() => clock.textContent = zone.name)` and a library's ticker are
 * both code that the owner did not write. But the ticker only calls others, so an error
 * that comes from the callback itself is the error of whoever asked for it.
 */

/** WebKit leaves a function out of the stack if its last act is a call. */
const MAY_END_IN_A_CALL = /\breturn\b[^;]*\)|^[^{]*=>\s*[^\s{].*\)$/s;
const QUOTED = /['"]([\w$.]+)['"]/;
const THROW = /\bthrow\b/;

const HIDDEN_BY_BROWSER = /^Script error\.?$/;

/** False if `owner` is doubted, and nothing shows that its callback raised `error`. */
export function isProved(owner: Owner, error: unknown): boolean {
  if (owner.doubted === undefined || errorOwners.get(error as object) === owner) return true;
  // The browser hides only what another origin's script throws, so no callback of the page's did.
  if (HIDDEN_BY_BROWSER.test(readText(error, 'message'))) return isScript(owner);
  return isRaisedBy(error, owner.doubted);
}

/** True if the callback whose text is `source` raised `error`, or a function that it names did. */
function isRaisedBy(error: unknown, source: string): boolean {
  const origin = readStack(error);
  const frames = withoutNative(ownFramesOf(origin));
  const [top] = frames;
  if (!top) return typeof error === 'string' && source.includes(error) && THROW.test(source);
  const isSurelyCallback = origin.isWrapped && !(isWebKit && MAY_END_IN_A_CALL.test(source));
  if (frames.length === 1 && isSurelyCallback) return true;
  if (frames.length > 2 || callsStoredFunctions(source)) return false;
  const isNamed = top.name ? isCalledIn(source, top.name) : callsNamelessGlobal(source);
  if (isNamed && !hasLoop(source) && !callsStoredObjects(source)) return true;
  // After an `await`, the one frame may be the callback's or that of a function which it awaited.
  const property = QUOTED.exec(readText(error, 'message'))?.[1];
  return frames.length === 1 && (THROW.test(source) || (!!property && source.includes(property)));
}

/** WebKit has no name for the function in `window.draw = () => …`. */
const callsNamelessGlobal = (source: string): boolean =>
  isWebKit && globalsCalledIn(source).some((callee) => !readText(callee, 'name'));
