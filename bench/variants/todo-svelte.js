import { mount } from 'svelte';
import App from '../todo/App.svelte';
import { todoWork } from '../todo/work.js';

window.work = todoWork((target) => mount(App, { target }));
