// Makes Electron drop the first request to show each window.
const { app } = require('electron');

app.on('browser-window-created', (_event, window) => {
  const showInactive = window.showInactive.bind(window);
  window.showInactive = () => void (window.showInactive = showInactive);
});
