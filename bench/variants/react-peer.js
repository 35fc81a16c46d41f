import { ErrorBoundary } from 'react-error-boundary';
import { workWith } from '../react-rows.jsx';

window.work = workWith(ErrorBoundary);
