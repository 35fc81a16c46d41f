import { performance, WeakSet } from '../dom/built-ins.js';
import { isObject } from '../dom/thrown-value.js';
import { isBoundary } from '../routing/boundary.js';
import type { Blame, Uncaught } from '../routing/uncaught.js';
import { drops, marksOf, type Mark } from './notes.js';
import { componentOf, failureOf, NOBODY, type Component } from './owners.js';

/*
 * A function that is written in a component belongs to that instance, whoever calls it. Of the
 * components that an error has passed through, the one nearest to the throw counts.
 */

/** A component that the error has passed through, with its marks in order. */
interface Passed {
  component: Component;
  marks: Mark[];
}

/** RxJS throws a subscriber's error again from a timeout. Later than this, it is another throw. */
const RETHROW_MS = 2000;

/** Errors that will be reported once more: by Lit's next update, or by Vue's development build. */
const repeats = new WeakSet<object>();

/** Gives the blame that the marks support, or else `given`, which is tracking's or a framework's. */
export function review(uncaught: Uncaught, given: Blame): Blame {
  const { error, promise } = uncaught;
  const chain = takeChain(uncaught, given);
  if (given.rule === 'noise' || given.isStated) return given;
  if (!chain.length)
    return repeats.delete(error as object) && given.rule !== 'framework'
      ? { rule: 'repeat' }
      : given;

  const stated = chain.find(({ marks }) => marks.some((mark) => mark.isStated));
  // A provider lends its `save` to the card inside it, so the error is the card's.
  const { component, marks } =
    stated ??
    chain.reduce((lender, next) => (holds(lender.component, next.component) ? next : lender));
  if (stated?.marks[0]!.owner.deref() === NOBODY) return { rule: 'disowned' };
  if (given.failure && !stated && stands(given, { component, marks }, chain)) return given;

  const failure = failureOf(component, marks, !!promise);
  if (isObject(error) && (failure.source === 'render' || given.rule === 'framework'))
    repeats.add(error);
  const rule = marks[0]!.isDrop ? 'dropped' : 'written-in';
  return { rule, failure, locate: () => componentOf(marks[0]!.owner.deref())?.path ?? [] };
}

/** True if the owner that tracking or a framework has named is as good as the marks', or better. */
function stands(given: Blame, { component, marks }: Passed, chain: Passed[]): boolean {
  const path = given.locate!();
  if (!component.path.length) {
    // The element may have failed just before it is inserted. Tracking then waits to see where.
    if (!path.length) return true;
    // A menu closes on the click that sends its request, and tracking gives that to what opened it.
    // But a subscriber that outlives its component must not fail the writer that tracking names.
    return chain.length === 1 && !marks.at(-1)!.occasions.length;
  }
  return hasSameBoundary(given, component) || holds(component, { path });
}

function hasSameBoundary({ failure, locate }: Blame, { path }: Component): boolean {
  const given = failure ? locate!() : [];
  // A path that starts at a boundary is that of the boundary's own listener, whose error goes outward.
  const nearest = given.slice(failure?.isContent ? 0 : 1).find(isBoundary);
  return given.length > 0 && nearest === path.slice(1).find(isBoundary);
}

const holds = (outer: Component, { path, above }: Pick<Component, 'path' | 'above'>): boolean =>
  !!above?.includes(outer.key) || outer.nodes().some((node) => path.includes(node));

/** The components on the way from the throw to this report. Their marks are used up. */
function takeChain({ error, promise }: Uncaught, given: Blame): Passed[] {
  const noted = marksOf(error);
  const isCurrent =
    noted && (noted.age !== 'old' || (!promise && performance.now() - noted.time < RETHROW_MS));
  const drop = promise && drops.get(promise);
  const passed = groupByComponent([...(isCurrent ? noted.list : []), ...(drop ? [drop] : [])]);

  // Two cards that await one request get the same Error. This report ends at just one of them:
  // the one that dropped the promise, that tracking names, or that the browser called.
  const end =
    passed.find(({ marks }) => marks.includes(drop!)) ??
    passed.filter(({ component }) => hasSameBoundary(given, component)).at(-1) ??
    passed.filter(({ marks }) => marks.some((mark) => mark.isEntry)).at(-1) ??
    passed.at(-1);
  if (!end) return [];
  // An earlier mark that came out of an `await` is most likely that of another card on the same
  // request. It is on the way only if `end` awaits its child, as in `await this.list.load()`. Then
  // the child lies inside `end`, and failed at least one microtask before it.
  const isOnTheWay = ({ component, marks: [first] }: Passed): boolean =>
    !first!.wasAwaited || (first!.turn !== end.marks[0]!.turn && holds(end.component, component));
  const chain = [...passed.slice(0, passed.indexOf(end)).filter(isOnTheWay), end];

  if (noted)
    noted.list = noted.list.filter((mark) => !chain.some(({ marks }) => marks.includes(mark)));
  return chain;
}

function groupByComponent(list: Mark[]): Passed[] {
  const passed: Passed[] = [];
  for (const mark of list) {
    const component = componentOf(mark.owner.deref());
    const known = passed.find((each) => each.component.key === component?.key);
    if (known) known.marks.push(mark);
    else if (component) passed.push({ component, marks: [mark] });
  }
  return passed;
}
