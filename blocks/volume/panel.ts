import { valueOf } from '../../system/data/value-of';
import { definePanel, isPresent, type ReadingOf } from '../panel';

export default definePanel({
  block: 'volume',
  gather({ reading, read, options }) {
    const own = reading('slow');
    const { channels } = options;
    const devices = valueOf(read('audio_devices', channels ? { channels } : {}, 'slow'));
    const chosen = devices?.outputs.find(({ isDefault }) => isDefault);
    // The two readings come a moment apart, and the level must switch together with the output.
    const showsChosen = chosen && own?.status === 'ok' && /^(default|pulse)$/i.test(options.device);
    const volume: ReadingOf<'volume'> = showsChosen ? { status: 'ok', value: chosen.volume } : own;
    const programs = valueOf(read('playing_programs', {}, 'events'))?.programs ?? [];
    return { volume, devices, programs, microphone: valueOf(read('microphone', {}, 'events')) };
  },
  dashboard: { column: 'controls', order: 20, isShown: ({ volume }) => isPresent(volume) },
});
