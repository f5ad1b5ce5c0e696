import type { NetlinkSocket } from '../../system/netlink';
import type { System } from '../../system/system';
import { ask, askIfKnown, Attributes, encodeAttribute } from './messages';
import { decodeSsid, findSsid } from './ssid';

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
