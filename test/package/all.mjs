// One process runs them all, so that the package is packed once.
import './exports.test.mjs';
import './jest.test.mjs';
import './edge.test.mjs';
import './plugin.test.mjs';
import './install.test.mjs';
