// One to-do app in each framework, with the library beside the same app alone. See todo/work.js.

const APPS = {
  'plain custom elements': 'todo-elements',
  Lit: 'todo-lit',
  React: 'todo-react',
  Vue: 'todo-vue',
  Svelte: 'todo-svelte',
};

const TARGET_FOR_EACH = 1.3;

function rowsFor(place, targetForMean) {
  const work = `To-do apps ${place} a boundary`;
  const rows = Object.entries(APPS).map(([name, script]) => ({
    work: `${work}: ${name}`,
    variant: [['library', script], 'todo', place],
    beside: 'no library',
    other: [[script], 'todo', 'beside'],
    target: TARGET_FOR_EACH,
  }));
  const mean = { work: `${work}: geometric mean`, beside: 'no library', meanOf: rows };
  return [...rows, { ...mean, target: targetForMean }];
}

export default () => [...rowsFor('beside', 1.15), ...rowsFor('inside', 1.2)];
