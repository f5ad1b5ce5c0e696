// Keeps the CPU's use and the traffic changing, as a browser would. It sends only to the benchmark's own veth pair.
const socket = require('node:dgram').createSocket('udp4');

const STEP_MS = 250;
const packet = Buffer.alloc(1400);
let seed = 1;
const random = () => (seed = (seed * 16807) % 2147483647) / 2147483647;
let level = 0;

socket.bind(() => {
  socket.setBroadcast(true);
  setInterval(() => (level = random()), 1000);
  setInterval(() => {
    for (let left = level * 100; left > 0; left--) socket.send(packet, 9, '192.0.2.255');
    for (const end = performance.now() + level * STEP_MS * 0.4; performance.now() < end;);
  }, STEP_MS);
  console.log();
});
