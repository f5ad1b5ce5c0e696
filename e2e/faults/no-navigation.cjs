// Makes Electron keep quiet about a page's arrival.
const { app } = require('electron');

app.on('web-contents-created', (_event, page) => {
  const emit = page.emit.bind(page);
  page.emit = (name, ...args) => name !== 'did-navigate' && emit(name, ...args);
});
