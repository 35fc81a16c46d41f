import 'zone.js';
import { work } from '../work.js';

window.work = work;
