import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { PulseAudio } from 'pulseaudio.js';
import { playback, startScriptedPlayer } from '../../../e2e/testbed/players';
import { addMicrophone } from '../../../e2e/testbed/sound';
import { repeat, type Samples } from '../measure/samples';
import { lintelBar } from '../stage/contenders';
import { BAR_HEIGHT, whileRunning } from '../stage/run';
import type { Stage } from '../stage/stage';
import { delayToPixels, rest, type Trigger } from './delay';
import type { Setup } from './settings';

export const SOUND_BLOCKS = ['microphone', 'media'] as const;
export type SoundBlock = (typeof SOUND_BLOCKS)[number];

const BLOCKS = { x: 1320, y: 0, width: 600, height: BAR_HEIGHT };
/** The bar may be painted before the block's code is loaded, and its arrival must not count as a change. */
const SETTLE_MS = 1500;

const SOURCES: Record<SoundBlock, (stage: Stage) => Promise<{ trigger: Trigger; close(): unknown }>> = {
  async microphone({ desktop }) {
    await addMicrophone(desktop, 'Desk');
    const pulse = new PulseAudio('bench', undefined, join(desktop.home, 'run/pulse/native'));
    await pulse.connect();
    return {
      trigger: (index) => pulse.setSourceMute(index % 2 === 0, 'desk'),
      close: () => pulse.disconnect().then(() => desktop.run('pactl', 'unload-module', 'module-null-source')),
    };
  },
  // Not mpv, whose plug-in holds its signals back for a moment.
  async media({ desktop }) {
    const player = await startScriptedPlayer(desktop, 'bench', playback('Playing', 'First track'));
    return { trigger: (index) => player.set(playback('Playing', `Track ${index}`)), close: player.close };
  },
};

/** From a microphone's mute switch, or a player's new track, to the dock's pixels. */
export async function measureSoundBlock({ stage, repeats }: Setup, type: SoundBlock): Promise<Samples> {
  const { trigger, close } = await SOURCES[type](stage);
  const config = stage.desktop.write('sound-block.toml', `[[block]]\ntype = "${type}"\n`);
  const measure = async (index: number): Promise<number> => {
    await rest(index);
    return delayToPixels(stage.screen, BLOCKS, () => trigger(index));
  };
  return whileRunning(stage, lintelBar('plain', '-c', config), async ({ shown }) => {
    await shown();
    await sleep(SETTLE_MS);
    return repeat(repeats, measure);
  }).finally(close);
}
