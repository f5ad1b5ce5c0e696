import { percentAt, rawAt, type Scale } from './alsa-scale';
import type { Direction, Handle, Libasound } from './libasound';
import { targetPercent, type VolumeAction, type VolumeValue } from './mixer';

const CHANNELS = Array.from({ length: 32 }, (_, channel) => channel);

/** One simple mixer element, such as Master. Valid until the mixer next handles events. */
export class AlsaControl {
  private readonly volume: Libasound[Direction];
  private readonly switch: Libasound[Direction] | undefined;

  static find(alsa: Libasound, mixer: Handle, name: string, index: number): AlsaControl | undefined {
    for (let element = alsa.firstElement(mixer); element; element = alsa.nextElement(element)) {
      if (alsa.nameOf(element) !== name || alsa.indexOf(element) !== index) continue;
      const hasVolume = alsa.playback.hasVolume(element) || alsa.capture.hasVolume(element);
      return hasVolume ? new AlsaControl(alsa, element, name) : undefined;
    }
    return undefined;
  }

  private constructor(
    { playback, capture }: Libasound,
    private readonly element: Handle,
    private readonly name: string,
  ) {
    const isCapture = /^capture/i.test(name) ? capture.hasVolume(element) : !playback.hasVolume(element);
    this.volume = isCapture ? capture : playback;
    this.switch = [playback, capture].find((direction) => direction.hasSwitch(element));
  }

  async read(): Promise<VolumeValue> {
    return {
      percent: Math.round(percentAt(await this.scale(), this.raw(0))),
      muted: this.isMuted(),
      deviceName: this.name,
    };
  }

  async change(action: VolumeAction): Promise<void> {
    if (action.type === 'toggle-mute') {
      if (!this.switch) throw new Error(`${this.name} has no mute switch`);
      return this.switch.setSwitch(this.element, Number(this.isMuted()));
    }
    const scale = await this.scale();
    const percent = Math.round(percentAt(scale, this.raw(0)));
    const target = targetPercent(percent, action);
    let steps = rawAt(scale, target) - this.raw(0);
    // On a control with few steps, the nearest one is often the present one.
    if (action.type === 'step' && steps === 0) steps = Math.sign(target - percent);
    const channels = CHANNELS.filter((channel) => this.volume.hasChannel(this.element, channel));
    // All are worked out first, because joined channels move together.
    const raws = channels.map((channel) => [channel, this.raw(channel) + steps] as const);
    for (const [channel, raw] of raws) {
      await this.volume.setVolume(
        this.element,
        channel,
        target === 0 ? scale.min : Math.min(Math.max(raw, scale.min), scale.max),
      );
    }
  }

  private raw(channel: number): number {
    return output((value) => this.volume.getVolume(this.element, channel, value));
  }

  private isMuted(): boolean {
    const direction = this.switch;
    return direction !== undefined && output((value) => direction.getSwitch(this.element, 0, value)) === 0;
  }

  private async scale(): Promise<Scale> {
    const { volume, element } = this;
    const [min, max, minGain, maxGain] = [slot(), slot(), slot(), slot()];
    volume.getRange(element, min, max);
    const hasGain = await volume.getDecibelRange(element, minGain, maxGain).then(
      () => true,
      () => false,
    );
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
