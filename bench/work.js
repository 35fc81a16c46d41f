// What is timed. Each function runs once in a fresh frame, and gives milliseconds.

const stage = () => document.body.appendChild(document.createElement('div'));

/** By a message, since a timer's least delay would be timed too. */
export const nextTask = () =>
  new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(null);
  });

export async function time(work) {
  await nextTask();
  // Only Chromium lets a page force a collection.
  window.gc?.();
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** A hot loop runs once untimed, so that what is timed is not the compiler. */
async function timeWarm(work) {
  await work();
  return time(work);
}

/** Times `mount(container)`, the updates that follow, and the layout. */
export function timeMount(count, mount) {
  const container = stage();
  return time(async () => {
    mount(container);
    await container.lastElementChild.updateComplete;
    if (!container.offsetHeight || container.querySelectorAll('p').length !== count) {
      throw new Error('The content is not on show.');
    }
  });
}

/** Makes a button, which is in a boundary or outside. */
function addButton(place) {
  const container = stage();
  container.innerHTML = `<error-boundary><button id="inside"></button></error-boundary><button id="outside"></button>`;
  return container.querySelector(`#${place}`);
}

/** Work of a few milliseconds is done this often in one timing, and its mean is given. */
const SHORT_WORK_REPEATS = 5;

/** Times `work` as the listener of such a button. */
async function timeAsListener(place, work, repeats) {
  const button = addButton(place);
  let done;
  button.addEventListener('start', () => void (done = work()));
  const total = await timeWarm(async () => {
    for (let round = 0; round < repeats; round++) {
      button.dispatchEvent(new Event('start'));
      await done;
    }
  });
  return total / repeats;
}

export const work = {
  mount: (tag, count) =>
    timeMount(
      count,
      (container) => (container.innerHTML = `<${tag}><p>Healthy</p></${tag}>`.repeat(count)),
    ),

  awaits(place) {
    const next = async (count) => count + 1;
    async function loop() {
      let count = 0;
      for (let i = 0; i < 200_000; i++) count = await next(count);
      if (count !== 200_000) throw new Error('Steps were lost.');
    }
    return timeAsListener(place, loop, SHORT_WORK_REPEATS);
  },

  async errors(count) {
    const container = stage();
    container.innerHTML =
      '<error-boundary stop-propagation><button></button></error-boundary>'.repeat(count);
    const boundaries = [...container.children].filter((_, index) => index % (count / 200) === 0);
    for (const { firstChild } of boundaries) {
      firstChild.onclick = () => {
        throw new Error('Broken');
      };
    }
    await new Promise(requestAnimationFrame);
    return time(async () => {
      for (const { firstChild } of boundaries) firstChild.click();
      await boundaries.at(-1).updateComplete;
      if (!boundaries.every(({ hasError }) => hasError)) throw new Error('Errors were missed.');
    });
  },

  async load(url) {
    const text = await (await fetch(url)).text();
    // The comment keeps the engine from using code that it compiled in an earlier round.
    const script = Object.assign(document.createElement('script'), {
      text: `${text}\n//${Math.random()}`,
    });
    return time(() => document.head.append(script));
  },
};
