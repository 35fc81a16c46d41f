import ErrorBoundary from 'vue-error-boundary';
import { vueWork } from '../vue-work.js';

window.work = vueWork(ErrorBoundary);
