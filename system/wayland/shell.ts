import { WaylandConnection, type WaylandObject } from './connection';

/** What it takes to make a layer surface. */
export interface Shell {
  connection: WaylandConnection;
  compositor: WaylandObject;
  shm: WaylandObject;
  layers: WaylandObject;
  viewporter: WaylandObject;
}

/** Rejects if there is no compositor, or if it lacks a protocol. */
export async function openShell(): Promise<Shell> {
  const connection = await WaylandConnection.open();
  try {
    return {
      connection,
      layers: connection.require('zwlr_layer_shell_v1'),
      compositor: connection.require('wl_compositor', 4),
      shm: connection.require('wl_shm'),
      viewporter: connection.require('wp_viewporter'),
    };
  } catch (error) {
    connection.close();
    throw error;
  }
}
