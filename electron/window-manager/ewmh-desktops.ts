import type { Report } from '../../system/bspwm';
import type { Monitor, Point } from '../display/display';
import { holdsPoint } from '../display/rects';
import type { PlacedWindow, WmState } from './window-manager';

/** What X's root window says. */
export interface Root {
  names: string[];
  current: number;
  /** The corner of each desktop. */
  viewports: Point[];
  clients: number[];
  active: number | undefined;
}

export interface Client extends PlacedWindow {
  isUrgent: boolean;
  /** The wallpaper of a desktop environment, or a panel. */
  isFurniture: boolean;
}

export interface Facts {
  root: Root;
  clients: readonly Client[];
  monitors: readonly Monitor[];
  /** The desktops that have been current, the latest first. */
  recent: readonly number[];
  activeCentre: Point | undefined;
  report: Report | undefined;
}

/**
 * A window manager that gives each monitor its own desktops says so by their corners. Only bspwm tells which one an
 * unfocused monitor shows; elsewhere it is taken to be the last that was current there.
 */
export function desktopsOf({ root, clients, monitors, recent, activeCentre, report }: Facts): WmState {
  const monitorAt = (point: Point | undefined): string | undefined =>
    point && monitors.find(({ rect }) => holdsPoint(rect, point.x, point.y))?.name;
  const homes = root.names.map((_, at) => {
    const told = report?.desktops[at]?.monitor;
    return monitors.some(({ name }) => name === told) ? told : monitorAt(root.viewports[at]);
  });
  const outputs = new Set(homes).size > 1 ? homes : [];
  const windows = clients.filter(({ isFurniture }) => !isFurniture);

  const workspaces = root.names.map((name, id) => {
    const own = windows.filter(({ workspace }) => workspace === id);
    const [told, output] = [report?.desktops[id], outputs[id]];
    return {
      id,
      name,
      output,
      focused: id === root.current,
      visible: told?.isVisible ?? id === recent.find((each) => outputs[each] === output),
      urgent: told?.isUrgent ?? own.some(({ isUrgent }) => isUrgent),
      windowCount: own.length,
    };
  });
  const active = windows.find(({ id }) => id === root.active);
  const usual = monitors.find(({ primary }) => primary) ?? monitors[0];
  return {
    workspaces,
    areWorkspacesFixed: true,
    focusedOutput: outputs[root.current] ?? monitorAt(active && activeCentre) ?? usual?.name,
    focusedWindow: active && {
      id: active.id,
      title: active.title,
      class: active.names.className,
      instance: active.names.instance,
    },
    traits: report?.traits,
  };
}
