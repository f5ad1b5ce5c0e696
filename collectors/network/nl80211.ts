import type { NetlinkSocket } from '../../system/netlink';
import type { System } from '../../system/system';
import { ask, askIfKnown, Attributes, encodeAttribute } from './messages';

const NETLINK_GENERIC = 16;
const GENL_ID_CTRL = 16;
const GENLMSGHDR_BYTES = 4;
const CTRL_CMD_GETFAMILY = 3;
const CTRL_ATTR = { familyId: 1, familyName: 2 };

const CMD = { getInterface: 5, getStation: 17, getScan: 32, getSurvey: 50 };
const ATTR = { interfaceIndex: 3, stationInfo: 21, frequency: 38, bss: 47, ssid: 52, surveyInfo: 84 };
const STA_INFO = { signal: 7, txBitrate: 8, rxBitrate: 14 };
const RATE_INFO = { bitrate: 1, bitrate32: 5 };
const BSS = { frequency: 2, informationElements: 6, signalMbm: 7, signalUnspecified: 8, status: 9 };
const BSS_STATUS = { associated: 1, ibssJoined: 2 };
const SURVEY_INFO = { frequency: 1, noise: 2 };

export interface Tuning {
  ssid: string | null;
  frequencyMhz: number | null;
}

/** The other end of the link, as of the last frame. */
export interface Station {
  signalDbm: number | null;
  bitsPerSecond: number | null;
}

/** The joined network, as of the last beacon. */
export interface Bss extends Tuning {
  signalDbm: number | null;
  /** From drivers that give no unit. */
  signalPercent: number | null;
}

const SSID_ELEMENT = 0;

/** An SSID is any 32 bytes. Those that are not UTF-8, and control characters, become U+FFFD. */
export function decodeSsid(bytes: Buffer | null): string | null {
  // A hidden network sends no name, or a name of zeros.
  if (!bytes?.some((byte) => byte !== 0)) return null;
  return bytes.toString().replace(/[\0-\x1f\x7f-\x9f\u2028\u2029]/g, '\ufffd');
}

/** The SSID among a beacon's information elements. */
export function findSsid(elements: Buffer | null): string | null {
  for (let at = 0; elements && at + 2 <= elements.length;) {
    const end = at + 2 + elements.readUInt8(at + 1);
    if (end > elements.length) break;
    if (elements[at] === SSID_ELEMENT) return decodeSsid(elements.subarray(at + 2, end));
    at = end;
  }
  return null;
}

export function parseTuning(attributes: Attributes): Tuning {
  return {
    ssid: decodeSsid(attributes.bytes(ATTR.ssid)),
    frequencyMhz: attributes.unsigned(ATTR.frequency, 4),
  };
}

export function parseStation(attributes: Attributes): Station {
  const info = attributes.nested(ATTR.stationInfo);
  const [received, sent] = [STA_INFO.rxBitrate, STA_INFO.txBitrate].map((type) => {
    const rate = info.nested(type);
    return rate.unsigned(RATE_INFO.bitrate32, 4) ?? rate.unsigned(RATE_INFO.bitrate, 2);
  });
  const hundredKilobits = received ?? sent;
  return {
    // Drivers say 0 until they have measured.
    signalDbm: info.signed(STA_INFO.signal, 1) || null,
    bitsPerSecond: hundredKilobits ? hundredKilobits * 100_000 : null,
  };
}

export function parseJoinedBss(attributes: Attributes): Bss | null {
  const bss = attributes.nested(ATTR.bss);
  const status = bss.unsigned(BSS.status, 4);
  if (status !== BSS_STATUS.associated && status !== BSS_STATUS.ibssJoined) return null;
  const signalMbm = bss.signed(BSS.signalMbm, 4);
  const signalPercent = bss.unsigned(BSS.signalUnspecified, 1);
  return {
    ssid: findSsid(bss.bytes(BSS.informationElements)),
    frequencyMhz: bss.unsigned(BSS.frequency, 4),
    signalDbm: signalMbm ? Math.trunc(signalMbm / 100) : null,
    signalPercent: signalPercent === null ? null : Math.min(signalPercent, 100),
  };
}

/** Questions to the kernel's Wi-Fi stack. None of them starts a scan or needs a privilege. */
export class Nl80211 {
  private socket: NetlinkSocket | undefined;
  private familyId: number | undefined;

  constructor(private readonly system: System) {}

  /** `undefined` if the interface is no radio. */
  tuning(index: number): Tuning | undefined {
    return this.ask(CMD.getInterface, index, parseTuning)[0];
  }

  station(index: number): Station | undefined {
    return this.ask(CMD.getStation, index, parseStation)[0];
  }

  /** Costly: the kernel lists every network that it has seen. */
  joinedBss(index: number): Bss | undefined {
    return this.ask(CMD.getScan, index, parseJoinedBss)[0];
  }

  noiseDbm(index: number, frequencyMhz: number): number | undefined {
    return this.ask(CMD.getSurvey, index, (attributes) => {
      const survey = attributes.nested(ATTR.surveyInfo);
      return survey.unsigned(SURVEY_INFO.frequency, 4) === frequencyMhz
        ? survey.signed(SURVEY_INFO.noise, 1)
        : null;
    })[0];
  }

  close(): void {
    this.socket?.close();
  }

  private ask<Item>(command: number, index: number, parse: (attributes: Attributes) => Item | null): Item[] {
    this.socket ??= this.system.netlink(NETLINK_GENERIC);
    this.familyId ??= askFamilyId(this.socket);
    if (this.familyId === undefined) return [];
    return askIfKnown(this.socket, {
      type: this.familyId,
      dump: command !== CMD.getInterface,
      body: [commandHeader(command), encodeAttribute(ATTR.interfaceIndex, index)],
      parse: (body) => parse(new Attributes(body.subarray(GENLMSGHDR_BYTES))),
    });
  }
}

function commandHeader(command: number): Uint8Array {
  return Uint8Array.of(command, 1, 0, 0);
}

// All families are listed, because asking for one by name makes the kernel run modprobe.
function askFamilyId(socket: NetlinkSocket): number | undefined {
  return ask(socket, {
    type: GENL_ID_CTRL,
    dump: true,
    body: [commandHeader(CTRL_CMD_GETFAMILY)],
    parse(body) {
      const attributes = new Attributes(body.subarray(GENLMSGHDR_BYTES));
      return attributes.text(CTRL_ATTR.familyName) === 'nl80211'
        ? attributes.unsigned(CTRL_ATTR.familyId, 2)
        : null;
    },
  })[0];
}
