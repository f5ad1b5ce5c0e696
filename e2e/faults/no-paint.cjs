// Makes Electron draw nothing of its pages. With PAINTS_UNTUNED, that is so only under the tuning flags.
const { app } = require('electron');

if (!process.env.PAINTS_UNTUNED || process.argv.includes('--in-process-gpu')) {
  app.on('browser-window-created', (_event, window) => {
    const showInactive = window.showInactive.bind(window);
    window.showInactive = () => void window.webContents.insertCSS('body { opacity: 0 }').then(showInactive);
  });
}
