import graph from './graph/graph.css?inline';
import controls from './parts/controls.css?inline';
import lists from './parts/lists.css?inline';
import parts from './parts/parts.css?inline';
import programs from './parts/programs.css?inline';

/** The styles of the parts that panels are built from, wherever they are drawn. */
export const PANEL_SHEETS = [parts, controls, lists, graph, programs];
