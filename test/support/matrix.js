/**
 * Whether this is the run of `FULL_MATRIX=1 npm test`, with every engine and every variant.
 * Tests in Node read the environment, and the runner's page gives those in a browser a global.
 */
export const FULL_MATRIX = globalThis.FULL_MATRIX ?? globalThis.process.env.FULL_MATRIX === '1';

/** The variants that only the full matrix runs: `['19', ...inFullMatrix('18')]`. */
export const inFullMatrix = (...variants) => (FULL_MATRIX ? variants : []);
