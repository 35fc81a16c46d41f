import { mount } from '../todo/react.jsx';
import { todoWork } from '../todo/work.js';

window.work = todoWork(mount);
