// Run inside a namespace: prints how much the network collectors ask of the kernel for a tick and for an event.
import { execFileSync } from 'node:child_process';
import { CollectorService } from '../../collectors/service';
import { openSystem, type System } from '../../system/system';

const real = openSystem();
let work = { requests: 0, replyBytes: 0, files: [] as string[] };
const system: System = {
  ...real,
  files: new Proxy(real.files, {
    get: (files, method) => (path: string) => (work.files.push(path), files[method](path)),
  }),
  netlink(protocol, groups) {
    const socket = real.netlink(protocol, groups);
    return {
      ...socket,
      send: (datagram) => (work.requests++, socket.send(datagram)),
      receive() {
        const datagram = socket.receive();
        work.replyBytes += datagram?.length ?? 0;
        return datagram;
      },
    };
  },
};

const service = new CollectorService(system);
const network = service.watch('network', {}, Infinity);
const watches = [
  network,
  service.watch('ethernet', { interface: 'port0' }, Infinity),
  service.watch('wireless', { interface: '_first_' }, Infinity),
  service.watch('ipv6', {}, Infinity),
];
const names = () =>
  network.reading?.status === 'ok' ? network.reading.value.interfaces.map(({ name }) => name) : [];

async function measure(task: () => Promise<unknown>) {
  const measured = (work = { requests: 0, replyBytes: 0, files: [] });
  await task();
  return measured;
}

const start = await measure(() => service.settled());
const tick = await measure(() => (watches.forEach((watch) => watch.refresh()), service.settled()));
const event = await measure(async () => {
  execFileSync('ip', ['link', 'set', 'port1', 'name', 'renamed']);
  await new Promise<void>((resolve) => service.subscribe(() => names().includes('renamed') && resolve()));
});
console.log(JSON.stringify({ interfaces: names().length, start, tick, event }));
for (const watch of watches) watch.close();
