// The rows for the element and the React adapter. Their work is in work.js and react-rows.jsx.

const ours = (...call) => [['library', 'plain'], ...call];
const plain = (...call) => [['plain'], ...call];

const mount = ours('mount', 'error-boundary', 2000);
const emptyLit = [['lit'], 'mount', 'empty-lit', 2000];

/** `others` are what `variant` is set beside: a name, a variant, and the highest ratio allowed. */
const rows = (work, variant, ...others) =>
  others.map(([beside, other, target]) => ({ work, variant, beside, other, target }));

const react = (work, name, target) =>
  rows(
    work,
    [['react-adapter'], name, 1000],
    ['react-error-boundary', [['react-peer'], name, 1000], target],
  );

export default (engine) => [
  ...rows(
    'Mount 2,000',
    mount,
    ['an empty Lit element', emptyLit, 1.15],
    ['react-error-boundary', [['react'], 'mount', 2000]],
    ['vue-error-boundary', [['vue'], 'mount', 2000]],
  ),
  ...rows('Mount 20,000', ours('mount', 'error-boundary', 20_000), ['mount 2,000', mount, 14]),
  ...rows(
    'Mount 1,000 Shoelace components',
    [['library', 'shoelace'], 'mount', 1000],
    ['no library', [['shoelace'], 'mount', 1000], 1.3],
  ),
  ...react('React: mount 1,000 rows', 'mount', 3),
  ...react('React: render them 20 times', 'renderAgain', 2),
  ...rows('200,000 awaits inside', ours('awaits', 'inside'), [
    'no library',
    plain('awaits', 'inside'),
    30,
  ]),
  // In Firefox any change to `Promise` makes every `await` several times as dear.
  ...rows('200,000 awaits outside', ours('awaits', 'outside'), [
    'no library',
    plain('awaits', 'outside'),
    engine === 'Firefox' ? 5 : 1.5,
  ]),
  ...rows(
    'Noise: one variant',
    [['plain', 'lit'], 'mount', 'empty-lit', 2000],
    ['itself', emptyLit],
  ),
  ...rows('200 errors among 10,000', ours('errors', 10_000), [
    '200 among 200',
    ours('errors', 200),
    2,
  ]),
  ...rows('Load and start, in a fresh page', plain('load', '/library'), [
    'zone.js',
    plain('load', '/zone-alone'),
    1,
  ]),
];
