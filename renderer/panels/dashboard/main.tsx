import { createRoot } from 'react-dom/client';
import { addSheets } from '../../look/add-sheets';
import { applyLook } from '../../look/apply';
import { loadDrawing, useDrawings } from '../drawings';
import { PANEL_SHEETS } from '../sheets';
import { connection, Dashboard } from './Dashboard';
import dashboard from './dashboard.css?inline';

applyLook(document, [...PANEL_SHEETS, dashboard]);
useDrawings.subscribe((drawings, before) => {
  const sheets = Object.entries(drawings).flatMap(
    ([name, drawing]) => (!before[name] && drawing?.sheet) || [],
  );
  if (sheets.length > 0) addSheets(document, sheets);
});
for (const name of connection.useStore.getState().expected ?? []) void loadDrawing(name);
createRoot(document.body.appendChild(document.createElement('div'))).render(<Dashboard />);
