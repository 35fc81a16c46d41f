import { Object } from '../../dom/built-ins.js';
import type { Facts, StepFacts } from './facts.js';
import { changesUrl, definesAsync, mentions } from './patterns.js';

/*
 * A router hears a click on a link, and starts the next page's loaders and a page-view ping
 * from there. None of that is the link's. Work that is written in the link's handler still is. So is
 * work in its class or in a global function that it calls, unless that code changes the URL.
 */

/** The first step that a router may have taken. */
export function findRoutersStep({ trail, ownCode, globals }: Facts): StepFacts | undefined {
  const entry = trail[0]!.text;
  const linksCode = [entry, ...ownCode, ...Object.values(globals)].filter(
    (text) => !changesUrl(text),
  );
  /** The text of the callback from which the step was taken. */
  let running = entry;
  return trail.find(({ api, text, frames, navigation }) => {
    const code = api === 'fetch' ? [running] : [running, ...linksCode];
    if (api !== 'await') running = text;
    // A button whose own handler changes the URL has called no router.
    if (!navigation || (navigation !== 'link' && mentions(entry, navigation))) return false;
    if (api !== 'await') return !text || !code.some((each) => each.includes(text));
    // An `await` is the link's if it stands in the handler itself, or in an async function of the link's code.
    if (!frames) return true;
    return frames.length > 1 && !code.some((each) => definesAsync(each, frames[0]!.name));
  });
}
