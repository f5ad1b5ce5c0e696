// The seam between the dock and what shows it. Lengths are device pixels, unless they say otherwise.
import type { Output, Rect } from '../../system/i3/protocol';
import type { Manager } from '../../system/x11/ewmh';
import type { GrabbedButton } from '../bar/contract';
import type { BarPlan, Measures } from '../bar/plan';
import type { DockStore } from '../bar/state';
import type { DockContext, PlacedBar } from '../context';
import type { HiddenPage } from '../hidden-page';
import type { OsdMeasures } from '../osd/contract';
import type { PlaceAction, PopupKind } from '../popup/contract';
import type { Surroundings } from '../popup/placement';
import type { ProgramsListener, ProgramSource } from '../programs/source';
import type { ProgramIcons } from '../programs/program-icons';
import type { EmbeddedTray, EmbeddedTrayListener } from '../tray/embedded';
import type { Feature } from '../while-wanted';

export const BASE_DPI = 96;

export interface Density {
  /** What i3 takes, and sizes its fonts by. */
  dpi: number;
  /** Device pixels to a CSS pixel, on monitors that have no scale of their own. */
  scale: number;
}

/** The size of its `rect` is in device pixels, and its corner in the desktop's own units. */
export interface Monitor extends Output {
  /** Device pixels to a CSS pixel and to one of the desktop's units, where each monitor has its own. */
  scale?: number;
  /** Changes when the monitor is plugged in again. */
  serial?: number;
  /** Its make, model and serial number, by which a config may also name it. */
  identifier?: string;
}

export interface Screen extends Density {
  /** Of the whole desktop. */
  height: number;
  monitors: Monitor[];
  /** The window manager may merge or split the monitors, so its outputs count where there is one. */
  yieldsToWindowManager: boolean;
  /** Whether what is translucent is blended with what lies behind it. */
  composited: boolean;
  /** X has blanked the monitors or turned them off. */
  isBlanked?: boolean;
}

export type Point = Pick<Rect, 'x' | 'y'>;

export interface Pointer extends Point {
  /** X's mask of the held modifiers. */
  modifierMask: number;
}

export interface BarSurface {
  /** Set once it has its place. */
  readonly placed: PlacedBar | undefined;
  /** It has been seen in its place and painted. */
  readonly wasRight: boolean;
  /** Nothing of it is on the screen, as beneath a fullscreen window or a screen locker. */
  readonly isCovered: boolean;
  place(measures: Measures, scale: number, composited: boolean): Promise<void>;
  setVisible(visible: boolean): void;
  close(): void;
}

/** A popup takes the keyboard while it shows, and a tooltip takes no input. */
export interface PopupSurface {
  prepare(): Promise<void>;
  /** Until it is shown, it only takes its size. */
  place(bar: PlacedBar, around: Surroundings, content: PlaceAction): Promise<void>;
  show(): Promise<void>;
  /** Resolves once the keyboard is back where it belongs. */
  close(): Promise<void>;
}

export interface OverlayPlace {
  monitor: Monitor;
  bounds: Rect;
  measures: OsdMeasures;
  /** Until then, it only takes its size. */
  isPainted: boolean;
}

/** It lies above all windows, and the pointer passes through it. */
export interface OverlaySurface {
  readonly isGone: boolean;
  prepare(): Promise<void>;
  place(place: OverlayPlace, screen: Screen): Promise<void>;
  close(): void;
}

export interface BarRequest {
  kind: 'bar';
  plan: BarPlan;
  opened(surface: BarSurface): void;
  closed(surface: BarSurface): void;
  /** Its `isCovered` may have changed. */
  coverChanged(): void;
  /** Whether the window manager is free to dock it on another output. */
  mayDockElsewhere(): boolean;
  staysWrong(fault: string): void;
}

export interface PopupRequest {
  kind: PopupKind;
  opened(surface: PopupSurface): void;
  /** A click or the keyboard has gone elsewhere, or the surface has gone. */
  left(): void;
}

export interface OverlayRequest {
  kind: 'overlay';
  opened(surface: OverlaySurface): void;
}

/** What the display is to make of a document that the page opens. */
export type SurfaceRequest = BarRequest | PopupRequest | OverlayRequest;

export interface DashboardListener {
  /** It has gone out of sight, as onto a hidden workspace or beneath a locker, or has come back. */
  coverChanged(isCovered: boolean): void;
  closed?(): void;
}

export interface Dashboard {
  /**
   * Closes it if the user can see it on the monitor that has the pointer or the focus, and else brings it there.
   * Resolves once that is decided, so that what a script does next has no say in it.
   */
  toggle(at: 'pointer' | 'focus'): Promise<void>;
}

export type ExtraButton = Omit<GrabbedButton, 'bar' | 'serial'> & Pick<PlacedBar, 'surfaceId'>;

export interface Display {
  /** As it was when the display was opened. */
  readonly firstScreen: Screen;
  /** Whether the window manager's own bar stops its status command while it is covered. i3bar does, and swaybar not. */
  readonly stopsCoveredScripts: boolean;
  pointer(): Promise<Pointer>;
  /** Another dock may have pushed a bar from its `bounds`. */
  cornerOf(bar: PlacedBar): Promise<Point>;
  /** Reports the mouse buttons on bars that the page does not hear by itself. */
  onExtraButton(listener: (event: ExtraButton) => void): void;
  copy(text: string): void | Promise<void>;
  dashboard(context: DockContext, listener: DashboardListener): Dashboard;
  /** Lets the pointer bring up hidden bars from their edge. */
  reveal(context: DockContext, store: DockStore): Promise<Feature>;
  programs(icons: ProgramIcons, listener: ProgramsListener): Promise<ProgramSource>;

  // What follows, only some displays can do.

  /** Returns a switch: while it is off, which is the start, typing does not wake the bar. */
  followModifiers?(changed: (mask: number) => void): (on: boolean) => Promise<void>;
  /** What a window manager says of itself when it starts. */
  announced?: {
    socket(): Promise<string>;
    manager(): Promise<Manager | undefined>;
    watch(changed: () => void): Promise<unknown>;
  };
  /** Gives the name of the GTK theme that a settings daemon sets, before it resolves and at each change. */
  followThemeName?(listener: (name: string | undefined) => void): Promise<void>;
  embedTray?(background: string, listener: EmbeddedTrayListener): Promise<EmbeddedTray>;
}

export interface DisplayListener {
  changed(screen: Screen): void;
  ended(): void;
}

export type OpenDisplay = (page: HiddenPage, listener: DisplayListener) => Promise<Display>;
