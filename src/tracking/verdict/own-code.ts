import type { Facts, StepFacts } from './facts.js';
import {
  bindsMethod,
  calls,
  defines,
  definesAsync,
  isForwarder,
  listensFor,
  mentions,
  passes,
} from './patterns.js';

/*
 * A widget's `setInterval(() => this.paint())` and the interval that a library sets for its
 * first caller look the same to the browser. But the text of the first callback stands
 * within the text of the widget's class, and a minifier changes both alike.
 */

const BOUND = 'bound ';

/** In the stack of an `await`: the owner's callback, and a function that it calls. */
const OWN_DEPTH = 2;

/** The steps of the trail whose callback the owner's own code gave, rather than a helper or a library. */
export function ownStepsOf(facts: Facts): StepFacts[] {
  const own = facts.trail.slice(0, 1);
  for (const [index, step] of facts.trail.entries()) {
    const before = facts.trail[index - 1];
    if (!before) continue;
    const code = [...facts.ownCode, ...own.map(({ text }) => text)];
    const isOwn =
      step.api === 'await'
        ? isOwnAwait(step, code, before.api !== 'await' || own.includes(before))
        : code.some((text) => registers(text, step)) || isOwnGlobal(step, facts);
    if (isOwn) own.push(step);
  }
  return own;
}

/** An `await` shows no text. Its stack tells which function it stands in, and who called that. */
function isOwnAwait({ frames = [] }: StepFacts, code: string[], isCallerOwn: boolean): boolean {
  const [name, caller] = frames.map((frame) => frame.name);
  const isDefined = (each: string): boolean => code.some((text) => defines(text, each));
  // A minifier gives one name to unrelated functions, so a call counts only if its caller fits too.
  const isCalled = code.some((text) => calls(text, name)) && (!caller || isDefined(caller));
  // The owner's callback called this function directly, so it is as good as written there.
  const isShallow = frames.length <= OWN_DEPTH;
  return code.some((text) => definesAsync(text, name)) || (isCallerOwn && (isShallow || isCalled));
}

/** True if `code` is what gave the browser the callback of `step`. */
function registers(code: string, { api, text, name = '', type }: StepFacts): boolean {
  // `() => e()` may be in a minified library and in the widget, so the widget must call the API too.
  const callsApi = mentions(code, api);
  if (text && code.includes(text)) return callsApi || !isForwarder(text);
  if (!callsApi) return false;
  // A bound method has no text, only a name.
  const method = name.replace(BOUND, '');
  if (method !== name && bindsMethod(code, method)) return true;
  // `addEventListener('resize', debounce(…))` gives a function that has neither.
  return passes(code, api, method) || listensFor(code, type);
}

/** `onclick="step()"`, where the global `step` asks for the next frame itself. */
const isOwnGlobal = ({ name = '', text }: StepFacts, { globals }: Facts): boolean =>
  globals[name] === text;
