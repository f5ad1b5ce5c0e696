// The floor under `lintel status`: Node, the same readings and one line a second, with nothing else.
const { readFileSync, statfsSync, writeSync } = require('node:fs');
const { networkInterfaces } = require('node:os');

let before = { idle: 0, total: 0 };

function cpuPercent() {
  const ticks = readFileSync('/proc/stat', 'utf8').split('\n', 1)[0].split(/ +/).slice(1).map(Number);
  const now = { idle: ticks[3], total: ticks.reduce((sum, count) => sum + count) };
  const percent = 100 - (100 * (now.idle - before.idle)) / (now.total - before.total);
  before = now;
  return Math.round(percent);
}

function printLine() {
  const availableKiB = /MemAvailable: +(\d+)/.exec(readFileSync('/proc/meminfo', 'utf8'))[1];
  const { bavail, bsize } = statfsSync('/');
  const texts = [
    `${cpuPercent()}%`,
    `${(availableKiB / 2 ** 20).toFixed(1)} GiB`,
    `${((bavail * bsize) / 2 ** 30).toFixed(1)} GiB`,
    readFileSync('/proc/loadavg', 'utf8').split(' ')[0],
    `E: ${networkInterfaces().eth0?.[0].address ?? 'down'}`,
    new Date().toISOString().slice(0, 19),
  ];
  writeSync(1, `,${JSON.stringify(texts.map((text) => ({ full_text: text })))}\n`);
}

printLine();
setInterval(printLine, 1000);
