import 'error-boundary-element/vue';
import { vueWork } from '../vue-work.js';

window.work = vueWork();
