import { isWebKit } from '../../dom/built-ins.js';
import { member, tagOf } from '../../dom/nodes.js';
import { isHiddenByBrowser } from '../../dom/thrown-value.js';
import { elementsIn } from '../../routing/tree.js';
import { isAfterTimer, passageOf } from '../awaits/index.js';
import { askLibraries } from '../library.js';
import { readStack } from '../trail/frames.js';
import { textsSetBy } from '../trail/note.js';
import { globalsCalledIn, ownCodeOf } from '../trail/own-code.js';
import { elementOf, isScript, NOBODY, ownerOf, type Owner } from '../trail/owner.js';
import { parseFrames } from '../trail/stack.js';
import { trailOf, type Step } from '../trail/step.js';
import type { Facts } from '../verdict/facts.js';

/** Puts the page, the trail that ends at `last` and the error into the plain data that the rules read. */
export function factsOf(error: unknown, last: Step | undefined): Facts {
  const trail = trailOf(last);
  const { owner, text = '' } = trail[0] ?? {};
  const { ownCode, isWrapped } = readStack(error);
  const frames = parseFrames(ownCode);
  return {
    trail,
    error: {
      frames: askLibraries((library) => library.dropFrames?.(frames)) ?? frames,
      isWrapped,
      text: typeof error === 'string' ? error : undefined,
      isHidden: isHiddenByBrowser(error),
      wasAwaited: passageOf(error).length > 0,
      isAfterTimer: isAfterTimer(),
    },
    ownCode: ownCodeOf(elementOf(owner), text),
    globals: globalsCalledIn(text),
    isDisowned: owner === NOBODY,
    isScript: isScript(owner),
    isAloneIn: (step) => isAloneIn(owner!, step.text),
    dropsTailCalls: isWebKit,
  };
}

function isAloneIn(owner: Owner, text: string): boolean {
  const element = elementOf(owner);
  const tag = element && tagOf(element);
  if (!tag?.includes('-')) return false;
  const others = elementsIn(member(document, 'documentElement')).filter(
    (other) => other !== element && tagOf(other) === tag,
  );
  const hasSetIt = (other: Element): unknown =>
    textsSetBy.get(ownerOf(other, owner.retry as never))?.has(text);
  return others.length > 0 && !others.some(hasSetIt);
}
