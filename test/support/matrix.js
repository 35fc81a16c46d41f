/**
 * Whether this is the run of `FULL_MATRIX=1 npm test`, with every engine and every variant.
 * Tests in Node read the environment, and the runner's page gives those in a browser a global.
 */
export const FULL_MATRIX = globalThis.FULL_MATRIX ?? globalThis.process.env.FULL_MATRIX === '1';

/** The variants that only the full matrix runs: `['19', ...inFullMatrix('18')]`. */
export const inFullMatrix = (...variants) => (FULL_MATRIX ? variants : []);

/** How many boundaries or errors a test of load makes. */
export const MANY = FULL_MATRIX ? 10_000 : 2000;

/**
 * The `cases` to run with `variant`, which is one of `variants`. The full matrix runs them all.
 * The default run deals them out like cards, so that each case and each variant runs at least once.
 */
export function shareOf(cases, variant, variants) {
  if (!variants.includes(variant)) throw new Error(`${variant} is not one of ${variants}.`);
  if (FULL_MATRIX) return cases;
  const hands = Math.min(cases.length, variants.length);
  return cases.filter((_, index) => index % hands === variants.indexOf(variant) % hands);
}
