import { isElement } from '../dom/nodes.js';
import type { StepFacts } from '../tracking/verdict/facts.js';
import type { Line } from './line.js';

/** Such as "connectedCallback of <x-clock>, then setInterval". `path` starts at the owner. */
export function describeTrail([first, ...steps]: StepFacts[], path: Node[]): Line {
  // A component has no element, and its path starts with a mark.
  const [start] = path;
  const around = path.find(isElement);
  let owner: Line = ['an element that is not in the page'];
  if (around) owner = around === start ? [{ node: around }] : ['a component in ', { node: around }];
  const names = steps.map(nameOfStep).filter((name, index, all) => name !== all[index - 1]);
  return [
    { text: nameOfStart(first!) },
    ' of ',
    ...owner,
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
