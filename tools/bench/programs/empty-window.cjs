// The floor under the dock: one Electron dock window whose page is a plain colour.
const { app, BrowserWindow, Menu } = require('electron');

process.env.GDK_GL = 'disable';
Menu.setApplicationMenu(null);
app.setPath('userData', `${process.env.XDG_CACHE_HOME}/empty-window/${process.pid}`);
void app.whenReady().then(() => {
  const window = new BrowserWindow({
    type: 'dock',
    title: 'floor at 0',
    resizable: false,
    frame: false,
    x: 0,
    y: 0,
    width: 1920,
    height: 28,
    webPreferences: { sandbox: true, spellcheck: false, webgl: false },
  });
  return window.loadURL('data:text/html,<body style="background:%23203040">');
});
