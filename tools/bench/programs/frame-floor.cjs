// The floor under a bar that draws: two Electron dock windows, in which two numbers change each second.
const { app, BrowserWindow, Menu } = require('electron');

const PAGE = `<body style="margin:0;background:#111;color:#eee;text-align:right"><span id="a"></span> <span id="b"></span>
<script>setInterval(() => {
  a.textContent = Math.floor(Math.random() * 100);
  b.textContent = new Date().getSeconds();
}, 1000)</script>`;

process.env.GDK_GL = 'disable';
Menu.setApplicationMenu(null);
app.setPath('userData', `${process.env.XDG_CACHE_HOME}/frame-floor/${process.pid}`);
void app.whenReady().then(() => {
  for (const x of [0, 1920]) {
    const window = new BrowserWindow({
      type: 'dock',
      title: `floor at ${x}`,
      resizable: false,
      frame: false,
      x,
      y: 0,
      width: 1920,
      height: 28,
      webPreferences: { sandbox: true, spellcheck: false, webgl: false },
    });
    void window.loadURL(`data:text/html,${encodeURIComponent(PAGE)}`);
  }
});
