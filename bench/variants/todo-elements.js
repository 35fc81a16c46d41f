import { mount } from '../todo/elements.js';
import { todoWork } from '../todo/work.js';

window.work = todoWork(mount);
