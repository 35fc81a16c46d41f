import { mount } from '../todo/lit.js';
import { todoWork } from '../todo/work.js';

window.work = todoWork(mount);
