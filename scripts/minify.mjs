import { minify } from '@swc/core';
import MagicString from 'magic-string';
import { minifySync } from 'oxc-minify';
import { applyLayout } from './minify/layout.mjs';
import { LABELLED, labelTopLevel } from './minify/names.mjs';
import { findPrivateNames } from './minify/properties.mjs';
import { inlineConstants, writeAliases, writeArrows, writeLets } from './minify/rewrites.mjs';
import { parse } from './minify/syntax.mjs';

const LICENSES = /\/\*!.*?\*\//;

const swc = {
  name: 'swc',
  renderChunk: (source) =>
    minify(source, {
      ecma: 2020,
      compress: { passes: 3 },
      mangle: {
        reserved: [...new Set(source.match(LABELLED))],
        props: { regex: `^(${findPrivateNames().join('|')})$` },
      },
      format: { comments: false, preamble: source.match(LICENSES)[0] },
      sourceMap: true,
    }),
};

const oxc = {
  name: 'oxc',
  renderChunk(source, { fileName }) {
    const { code, map, errors } = minifySync(fileName, source, {
      compress: { target: 'es2022' },
      mangle: false,
      // ASCII reads the same in every encoding that a page may have.
      codegen: { removeWhitespace: true, asciiOnly: true, legalComments: 'inline' },
      sourcemap: true,
    });
    if (errors.length) this.error(errors[0].message);
    return { code, map };
  },
};

const stepOf = (...edits) => ({
  name: edits[0].name,
  renderChunk(source) {
    const code = new MagicString(source);
    const script = parse(source);
    for (const edit of edits) edit(code, script);
    return { code: code.toString(), map: code.generateMap({ hires: 'boundary' }) };
  },
});

/** The Rollup plugins that shorten the classic script's code. Each minifier finds what the other leaves. */
export const compressor = [
  stepOf(labelTopLevel),
  swc,
  stepOf(writeArrows, writeLets, inlineConstants),
  oxc,
  stepOf(writeAliases),
];

/** The Rollup plugin that comes last, and names and orders the variables to suit gzip. */
export const arranger = stepOf(applyLayout);
