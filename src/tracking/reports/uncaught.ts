import { isConnected, isNode } from '../../dom/nodes.js';
import { isHiddenByBrowser, isObject } from '../../dom/thrown-value.js';
import type { Outcome } from '../../routing/deliver.js';
import { isNoise } from '../../routing/noise.js';
import { isStandIn, pathOf } from '../../routing/tree.js';
import { listenForUncaught, routeByBlame } from '../../routing/uncaught.js';
import type { Blame, Uncaught } from '../../routing/uncaught.js';
import { reported } from '../awaits/checkpoints.js';
import { awaitsPassedBy } from '../awaits/passing.js';
import { withoutZone } from '../libraries/zone.js';
import { postponeErrorsDuring } from '../platform/reporting.js';
import { factsOf } from '../trail/facts.js';
import { elementOf, isScript } from '../trail/owner.js';
import { currentScope, stepOf, type Scope, type Suspect } from '../trail/scope.js';
import { originOf, parseFrames } from '../trail/stack.js';
import { errorSteps, trailOf, type Step } from '../trail/step.js';
import type { ErrorFacts } from '../verdict/facts.js';
import { judge, type Verdict } from '../verdict/rules.js';
import { EVIDENCE } from './evidence.js';

/** Listens on the window for all that the page does not catch. */
export function routeUncaughtErrors(): void {
  listenForUncaught((uncaught, event) => {
    const scope = event.type === 'error' ? currentScope() : undefined;
    return postponeErrorsDuring(event, () => routeUncaught(uncaught, scope));
  });
}

export function routeUncaught(uncaught: Uncaught, scope?: Scope): Outcome {
  const { error } = uncaught;
  const blame = findBlame(uncaught, scope);
  // Where an Error was made is evidence once. After that, anyone may be passing it around.
  if (isObject(error)) errorSteps.set(error, undefined);
  return routeByBlame(uncaught, blame);
}

/** Judges each trail that the evidence finds, until the answer is final. Failing that, the first counts. */
function findBlame(uncaught: Uncaught, scope: Scope | undefined): Blame {
  const { error, filename } = uncaught;
  const { stackTop, isWrapped } = originOf(error);
  const errorFacts: ErrorFacts = {
    frames: withoutZone(parseFrames(stackTop)),
    isWrapped,
    text: typeof error === 'string' ? error : undefined,
    isHidden: isHiddenByBrowser(error),
    wasAwaited: !!awaitsPassedBy(error),
    isAfterTimer: reported?.isAfterTimer,
  };
  const known = { error: errorFacts, isNoise: isNoise(error, stackTop, filename) };
  const judgeTrail = (step?: Step, isContested?: boolean): Verdict & { step?: Step } => ({
    ...judge({ ...factsOf(step), ...known, isContested }),
    step,
  });

  let first: Blame | undefined;
  for (const find of EVIDENCE) {
    const suspect = find(uncaught, scope);
    if (!suspect || !stepOf(suspect)) continue;
    const { steps = [suspect.step], isContested } = suspect;
    const verdicts = steps.map((step) => judgeTrail(step, isContested));
    const verdict = verdicts.find(({ answer }) => answer !== 'owner') ?? verdicts[0]!;
    const blame = toBlame(verdict, suspect, verdict.step!);
    if (verdict.answer !== 'unknown') return blame;
    first ??= blame;
  }
  return first ?? { rule: judgeTrail().rule };
}

function toBlame({ rule, answer }: Verdict, suspect: Suspect, step: Step): Blame {
  const owner = suspect.owner ?? step.owner;
  const source = suspect.source === 'callback' && isScript(owner) ? 'script' : suspect.source;
  const trail = trailOf(step);
  const isHandlers = trail[0]!.api === 'listener';
  const failure = {
    source,
    retry: suspect.retry ?? owner.retry,
    isContent: owner.isContent,
    isHandlers,
  };
  return {
    rule,
    failure: answer === 'owner' ? failure : undefined,
    locate: () => locate(elementOf(step.owner), suspect.event),
    whenPlaced: suspect.whenPlaced,
    isStated: owner.isStated,
    trail,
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
