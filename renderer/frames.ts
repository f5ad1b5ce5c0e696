// An offscreen page cannot open windows, so there each surface is a frame. See electron/display/wayland/sheet.ts.
import type { FramesContract, Slot } from '../electron/display/wayland/contract';
import { connect } from './connect';
import { useLook } from './look/store';

export interface Frames {
  open(name: string): Document | undefined;
  /** Calls back once the frame has its size and its zoom. Returns a function that stops waiting. */
  whenSized(name: string, listener: () => void): () => void;
}

export function openFrames(): Frames {
  const { useStore, send } = connect<FramesContract>('frames');
  const frames = new Map<string, HTMLIFrameElement>();
  const unanswered: string[] = [];
  const stampPixel = document.body.appendChild(document.createElement('div'));
  stampPixel.style.cssText = 'position: absolute; inset: 0 auto auto 0; width: 1px; height: 1px';
  document.documentElement.style.overflow = 'clip';

  // With its own scale undone, the page's lengths are device pixels.
  let pageScale = 0;
  const followPageScale = (): void => {
    if (devicePixelRatio === pageScale) return;
    pageScale = devicePixelRatio;
    document.body.style.zoom = `${1 / pageScale}`;
    send({ pageScale });
  };
  addEventListener('resize', followPageScale);
  followPageScale();

  // Chromium paints an opaque ground behind a frame whose colour scheme is not its element's.
  const matchSchemes = (): void => {
    for (const { style, contentDocument: page } of frames.values())
      if (page) style.colorScheme = getComputedStyle(page.documentElement).colorScheme;
  };
  useLook.subscribe(() => queueMicrotask(matchSchemes));

  useStore.subscribe(({ slots, stamp, answered = '' }) => {
    unanswered.splice(0, unanswered.indexOf(answered) + 1);
    stampPixel.style.background = `#${stamp.toString(16).padStart(6, '0')}`;
    for (const [name, frame] of frames) {
      const slot = slots[name];
      if (slot) place(frame, slot);
      else if (!unanswered.includes(name)) {
        frames.delete(name);
        frame.parentElement?.remove();
      }
    }
    matchSchemes();
  });

  return {
    open(name) {
      const [holder, frame] = [document.createElement('div'), document.createElement('iframe')];
      holder.style.cssText = 'position: fixed; left: 0; top: 100%';
      frame.style.cssText = 'display: block; border: 0';
      frame.name = frame.title = name;
      document.body.appendChild(holder).append(frame);
      frames.set(name, frame);
      unanswered.push(name);
      send({ opened: name });
      return frame.contentDocument ?? undefined;
    },
    whenSized(name, listener) {
      const stop = useStore.subscribe(({ slots }) => {
        if (!slots[name]) return;
        stop();
        listener();
      });
      return stop;
    },
  };
}

function place(frame: HTMLIFrameElement, { y, width, height, scale }: Slot): void {
  frame.parentElement?.style.setProperty('top', `${y}px`);
  Object.assign(frame.style, { zoom: scale, width: `${width / scale}px`, height: `${height / scale}px` });
  frame.contentDocument?.documentElement.style.setProperty('--device-pixel', `${1 / scale}px`);
}
