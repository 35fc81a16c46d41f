import { vueWork } from '../vue-work.js';

window.work = vueWork();
