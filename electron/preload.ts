import { contextBridge, ipcRenderer } from 'electron';
import type { Bridge } from './bridge';

const bridge: Bridge = {
  listen(channel, listener) {
    ipcRenderer.on(`${channel}:state`, (_event, patch: object, asksToConfirm: boolean) => {
      if (asksToConfirm) ipcRenderer.send(`${channel}:confirm`);
      listener(patch);
    });
    return ipcRenderer.sendSync('listen', channel) as object;
  },
  send: (channel, action) => ipcRenderer.send(`${channel}:action`, action),
};

contextBridge.exposeInMainWorld('lintel', bridge);
