import { Set } from '../../dom/built-ins.js';
import { isConnected, isNode } from '../../dom/nodes.js';
import { isObject } from '../../dom/thrown-value.js';
import type { Outcome } from '../../routing/deliver.js';
import { isNoise } from '../../routing/noise.js';
import { isStandIn, pathOf } from '../../routing/tree.js';
import { listenForUncaught, routeByBlame, type Blame } from '../../routing/uncaught.js';
import type { Finding, Uncaught } from '../library.js';
import { readStack } from '../trail/frames.js';
import { elementOf, isScript } from '../trail/owner.js';
import { currentScope, stepOf, type Suspect } from '../trail/scope.js';
import { errorSteps, trailOf, type Step } from '../trail/step.js';
import { judge, type Verdict } from '../verdict/rules.js';
import { postponeErrorsDuring } from '../wrapping/postponed.js';
import { EVIDENCE } from './evidence.js';
import { factsOf } from './facts.js';

/** Listens on the window for all that the page does not catch. */
export function routeUncaughtErrors(): void {
  listenForUncaught((uncaught, event) => {
    const scope = event.type === 'error' ? currentScope() : undefined;
    return postponeErrorsDuring(event, () => routeUncaught({ ...uncaught, scope }));
  });
}

interface Ruling extends Verdict {
  suspect?: Suspect;
  /** The end of the trail that was judged. */
  step?: Step;
}

export function routeUncaught(uncaught: Uncaught): Outcome {
  const { error } = uncaught;
  const ruling = findRuling(uncaught);
  // Where an Error was made is evidence once. After that, anyone may be passing it around.
  if (isObject(error)) errorSteps.set(error, undefined);
  return routeByBlame(uncaught, toBlame(ruling));
}

/** Judges each trail that the evidence finds, until the answer is final. Failing that, the first counts. */
function findRuling(uncaught: Uncaught): Ruling {
  const { error, filename } = uncaught;
  const noise = isNoise(error, readStack(error).ownCode, filename);
  const judgeTrail = (step?: Step, suspect?: Finding): Ruling => {
    const facts = { ...factsOf(error, step), isNoise: noise, isContested: suspect?.isContested };
    return { ...judge(facts), suspect, step };
  };
  let first: Ruling | undefined;
  for (const find of EVIDENCE) {
    const suspect = find(uncaught);
    if (!suspect || !stepOf(suspect)) continue;
    const rulings = [...new Set(suspect.steps ?? [suspect.step])].map((step) =>
      judgeTrail(step, suspect),
    );
    const ruling = rulings.find(({ answer }) => answer !== 'owner') ?? rulings[0]!;
    if (ruling.answer !== 'unknown') return ruling;
    first ??= ruling;
  }
  return first ?? judgeTrail();
}

function toBlame({ rule, answer, suspect, step }: Ruling): Blame {
  if (!suspect || !step) return { rule };
  const owner = suspect.owner ?? step.owner;
  const source = suspect.source === 'callback' && isScript(owner) ? 'script' : suspect.source;
  const failure = { source, retry: suspect.retry ?? owner.retry, isContent: owner.isContent };
  return {
    rule,
    failure: answer === 'owner' ? failure : undefined,
    locate: () => locate(elementOf(step.owner), suspect.event),
    whenPlaced: suspect.whenPlaced,
    isStated: owner.isStated,
    trail: trailOf(step),
  };
}

/** The path of `element`, or an empty one if it is not in the page. */
function locate(element: Element | undefined, event: Event | undefined): Node[] {
  const current = pathOf(element);
  if (isConnected(current.at(-1)) || isStandIn(element)) return current;
  // An event's path is fixed at its dispatch, so it tells where a listener that removed itself stood.
  const path = (event?.composedPath?.() ?? []).filter(isNode);
  const index = path.indexOf(element!);
  return index >= 0 && isConnected(path.at(-1)) ? path.slice(index) : [];
}
