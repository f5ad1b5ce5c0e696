// For each line on stdin, has the kernel broadcast a battery's uevent. Only this network namespace hears it.
import { createInterface } from 'node:readline';
import { openNetlink } from '../../../system/netlink';

const NETLINK_KOBJECT_UEVENT = 15;
const NLMSG_MIN_TYPE = 16;
const NLM_F_REQUEST = 1;
const HEADER_BYTES = 16;

const path = '/devices/power_supply/BAT0';
const payload = Buffer.from(`change@${path}\0ACTION=change\0DEVPATH=${path}\0SUBSYSTEM=power_supply\0`);
const message = Buffer.concat([Buffer.alloc(HEADER_BYTES), payload]);
message.writeUInt32LE(message.length, 0);
message.writeUInt16LE(NLMSG_MIN_TYPE, 4);
message.writeUInt16LE(NLM_F_REQUEST, 6);

const socket = openNetlink(NETLINK_KOBJECT_UEVENT);
console.log('ready');
for await (const _ of createInterface(process.stdin)) socket.send(message);
