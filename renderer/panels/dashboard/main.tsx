import { createRoot } from 'react-dom/client';
import { applyLook } from '../../look/apply';
import { PANEL_SHEETS } from '../sheets';
import { Dashboard } from './Dashboard';
import dashboard from './dashboard.css?inline';

applyLook(document, [...PANEL_SHEETS, dashboard]);
createRoot(document.body.appendChild(document.createElement('div'))).render(<Dashboard />);
