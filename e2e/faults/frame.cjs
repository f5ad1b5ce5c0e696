// Makes Electron give every window a frame of FRAME_PX outside the bounds that were asked for, as Electron 43 does
// for an opaque one. With FRAME_ON_SHOW, the frame comes only as the window is mapped.
const { app } = require('electron');

const frame = Number(process.env.FRAME_PX);
const outset = ({ x, y, width, height }) => ({
  x: x - frame,
  y: y - frame,
  width: width + 2 * frame,
  height: height + 2 * frame,
});

app.on('browser-window-created', (_event, window) => {
  const setBounds = window.setBounds.bind(window);
  const grow = () => window.isDestroyed() || setBounds(outset(window.getBounds()));
  if (process.env.FRAME_ON_SHOW) {
    const showInactive = window.showInactive.bind(window);
    let timesLeft = Number(process.env.FRAME_ON_SHOW);
    const hide = window.hide.bind(window);
    let showing;
    // Left over, it would show the window while Lintel holds it in place, and so undo the fault.
    window.hide = () => {
      clearTimeout(showing);
      hide();
    };
    window.showInactive = () => {
      clearTimeout(showing);
      if (timesLeft-- <= 0) return showInactive();
      // Late enough for Chromium to know where the window is, or it might skip the request as no change.
      showing = setTimeout(() => {
        grow();
        if (!window.isDestroyed()) showInactive();
      }, 300);
    };
  } else {
    window.setBounds = (bounds) => setBounds(outset(bounds));
    // The constructor has yet to apply its options.
    queueMicrotask(grow);
  }
});
