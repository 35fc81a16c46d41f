import { ErrorBoundary } from 'error-boundary-element/react';
import { workWith } from '../react-rows.jsx';

window.work = workWith(ErrorBoundary);
