import { mount } from '../todo/vue.js';
import { todoWork } from '../todo/work.js';

window.work = todoWork(mount);
