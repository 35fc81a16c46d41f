// The rows for the Vue adapter. Their work is in vue-work.js.

/** Sets the adapter beside each of `others`: a name, a file of `variants`, and a target. */
const rows = (work, call, ...others) =>
  others.map(([beside, script, target]) => ({
    work: `Vue: ${work}`,
    variant: [['vue-adapter'], ...call],
    beside,
    other: [[script], ...call],
    target,
  }));

const PEER = ['vue-error-boundary', 'vue-peer'];
const NO_BOUNDARY = ['no boundary', 'vue-adapter-unused', 1.5];
const NO_LIBRARY = ['no library', 'vue-alone'];

function inOneBoundary(count, ...others) {
  const many = count.toLocaleString('en');
  return [
    ...rows(`${many} rows that dispatch`, ['mountBusyRows', 'event', count], ...others),
    ...rows(`${many} rows with a d3 chart`, ['mountBusyRows', 'chart', count], ...others),
    ...rows(`mouse moves over ${many} rows`, ['moveMouse', count], ...others),
  ];
}

export default () => [
  ...rows('mount 1,000 boundaries', ['mountRows', 1000], PEER),
  ...rows('render 1,000 again, 20 times', ['renderRows', 1000], PEER),
  ...inOneBoundary(1000, NO_BOUNDARY, NO_LIBRARY),
  ...inOneBoundary(10_000, NO_BOUNDARY),
];
