import calendar from './calendar/calendar.css?inline';
import graph from './graph/graph.css?inline';
import panels from './panels.css?inline';
import controls from './parts/controls.css?inline';
import parts from './parts/parts.css?inline';

/** The styles of the panels, wherever they are drawn. */
export const PANEL_SHEETS = [parts, controls, graph, calendar, panels];
