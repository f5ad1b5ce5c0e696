import type { Direction, Handle, Libasound } from './libasound';
import { changedChannels, FIGURES, type Figure, type VolumeAction, type VolumeValue } from './mixer';

const CHANNELS = Array.from({ length: 32 }, (_, channel) => channel);

export interface AlsaAddress {
  device: string;
  mixer: string;
  index: number;
  figure: Figure;
  /** Counts raw steps, as amixer does. */
  isLinear: boolean;
}

/** A control's raw steps, and their gain in hundredths of a decibel if the driver tells. */
export interface Scale {
  min: number;
  max: number;
  gain?: { min: number; max: number; at(raw: number): number };
}

const MAX_LINEAR_GAIN_RANGE = 2400;
const GAIN_MUTE = -9_999_999;

/** The percentage that alsamixer and i3status show: it follows loudness, where amixer's follows the raw steps. */
export function percentAt({ min, max, gain }: Scale, raw: number): number {
  let share = max > min ? (raw - min) / (max - min) : 0;
  if (gain && gain.max > gain.min) {
    const loudness = (value: number): number => 10 ** ((value - gain.max) / 6000);
    const floor = gain.min === GAIN_MUTE ? 0 : loudness(gain.min);
    share =
      gain.max - gain.min <= MAX_LINEAR_GAIN_RANGE
        ? (gain.at(raw) - gain.min) / (gain.max - gain.min)
        : (loudness(gain.at(raw)) - floor) / (1 - floor);
  }
  return Math.min(Math.max(share, 0), 1) * 100;
}

/** The raw step that is nearest to a percentage. */
export function rawAt(scale: Scale, percent: number): number {
  let { min: below, max: above } = scale;
  while (above - below > 1) {
    const middle = Math.floor((below + above) / 2);
    if (percentAt(scale, middle) < percent) below = middle;
    else above = middle;
  }
  return percent - percentAt(scale, below) <= percentAt(scale, above) - percent ? below : above;
}

/** One simple mixer element, such as Master. Valid until the mixer next handles events. */
export class AlsaControl {
  private readonly volume: Libasound[Direction];
  private readonly switch: Libasound[Direction] | undefined;

  static find(alsa: Libasound, mixer: Handle, address: AlsaAddress): AlsaControl | undefined {
    for (let element = alsa.firstElement(mixer); element; element = alsa.nextElement(element)) {
      if (alsa.nameOf(element) !== address.mixer || alsa.indexOf(element) !== address.index) continue;
      const hasVolume = alsa.playback.hasVolume(element) || alsa.capture.hasVolume(element);
      return hasVolume ? new AlsaControl(alsa, element, address) : undefined;
    }
    return undefined;
  }

  private constructor(
    { playback, capture }: Libasound,
    private readonly element: Handle,
    private readonly address: AlsaAddress,
  ) {
    const isCapture = /^capture/i.test(address.mixer)
      ? capture.hasVolume(element)
      : !playback.hasVolume(element);
    this.volume = isCapture ? capture : playback;
    this.switch = [playback, capture].find((direction) => direction.hasSwitch(element));
  }

  async read(): Promise<VolumeValue> {
    return {
      percent: Math.round(
        percentAt(await this.scale(), Math.trunc(FIGURES[this.address.figure](this.raws()))),
      ),
      muted: this.isMuted(),
      deviceName: this.address.mixer,
    };
  }

  async change(action: VolumeAction): Promise<void> {
    if (action.type === 'toggle-mute') {
      if (!this.switch) throw new Error(`${this.address.mixer} has no mute switch`);
      return this.switch.setSwitch(this.element, Number(this.isMuted()));
    }
    const scale = await this.scale();
    const at = (raw: number): number => percentAt(scale, Math.min(Math.max(raw, scale.min), scale.max));
    const raws = this.raws();
    const loudest = Math.max(...raws);
    const { type, percent, limitPercent = 100 } = action;
    // On a control with few steps, the nearest one may lie past the limit, and is often the present one.
    const nearLimit = rawAt(scale, limitPercent);
    const leastStep = at(loudest + Math.sign(percent)) - at(loudest);
    const change = {
      type,
      percent: type === 'step' && Math.abs(leastStep) > Math.abs(percent) ? leastStep : percent,
      limitPercent: at(Math.round(at(nearLimit)) > limitPercent ? nearLimit - 1 : nearLimit),
    };
    const { device, mixer, index, figure } = this.address;
    const percents = changedChannels(
      `${device} ${mixer},${index}`,
      raws.map(at),
      // A step of a quiet first channel would be a leap of the others.
      type === 'step' ? 'loudest' : figure,
      change,
      (wanted) => at(rawAt(scale, wanted)),
    );
    for (const [place, channel] of this.channels().entries())
      await this.volume.setVolume(this.element, channel, rawAt(scale, percents[place] ?? 0));
  }

  private channels(direction = this.volume): number[] {
    return CHANNELS.filter((channel) => direction.hasChannel(this.element, channel));
  }

  private raws(): number[] {
    return this.channels().map((channel) =>
      output((value) => this.volume.getVolume(this.element, channel, value)),
    );
  }

  private isMuted(): boolean {
    const direction = this.switch;
    return (
      direction !== undefined &&
      this.channels(direction).every(
        (channel) => output((value) => direction.getSwitch(this.element, channel, value)) === 0,
      )
    );
  }

  private async scale(): Promise<Scale> {
    const { volume, element } = this;
    const [min, max, minGain, maxGain] = [slot(), slot(), slot(), slot()];
    volume.getRange(element, min, max);
    const hasGain =
      !this.address.isLinear &&
      (await volume.getDecibelRange(element, minGain, maxGain).then(
        () => true,
        () => false,
      ));
    const at = (raw: number): number => output((value) => volume.toDecibels(element, raw, value));
    return { min: min[0], max: max[0], gain: hasGain ? { min: minGain[0], max: maxGain[0], at } : undefined };
  }
}

/** Room for a C function's output parameter. */
const slot = (): [number] => [0];

function output(call: (value: [number]) => number): number {
  const value = slot();
  if (call(value) < 0) throw new Error('ALSA cannot read the control');
  return value[0];
}
