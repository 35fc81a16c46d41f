import { isElement } from '../dom/nodes.js';
import type { StepFacts } from '../tracking/verdict/facts.js';

/** A line for the console: our words, live nodes, and text that came from the page. */
export type Line = (string | { node: Node } | { text: string })[];

/** Gives the arguments for `console.info`: a format, and the values for its `%o` and `%s`. */
export function fill(lines: Line[]): unknown[] {
  const values: unknown[] = [];
  const format = (part: Line[number]): string => {
    if (typeof part === 'string') return part;
    values.push('node' in part ? part.node : part.text);
    return 'node' in part ? '%o' : '%s';
  };
  return [lines.map((line) => line.map(format).join('')).join('\n  '), ...values];
}

export function describeOwner(path: Node[]): Line {
  // A component has no element, and its path starts with a mark.
  const [start] = path;
  const around = path.find(isElement);
  if (!around) return ['an element that is not in the page'];
  return around === start ? [{ node: around }] : ['a component in ', { node: around }];
}

/** Such as "connectedCallback of <x-clock>, then setInterval". `path` starts at the owner. */
export function describeTrail([first, ...steps]: StepFacts[], path: Node[]): Line {
  const names = steps.map(nameOfStep).filter((name, index, all) => name !== all[index - 1]);
  return [
    { text: nameOfStart(first!) },
    ' of ',
    ...describeOwner(path),
    ...names.flatMap((text) => [', then ', { text }]),
  ];
}

function nameOfStart({ api, name, type }: StepFacts): string {
  if (api === 'listener') return type ? `a ${type} listener` : 'a listener';
  if (api === 'script') return 'the code';
  if (api === 'lifecycle')
    return !name || name.startsWith('createElement') ? 'the constructor' : name;
  if (name === 'scheduleUpdate' || (api === 'render' && !name)) return 'an update';
  return name || 'a callback';
}

function nameOfStep({ api, type, frames }: StepFacts): string {
  if (api === 'addEventListener') return `a ${type} listener`;
  if (api === 'new Promise') return 'a promise';
  return frames?.[0]?.name ? `await in ${frames[0].name}` : api;
}
