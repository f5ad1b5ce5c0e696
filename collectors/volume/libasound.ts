import { promisify } from 'node:util';
import { koffi, libcFunction } from '../../system/native';
import { mayStick } from '../../system/stuck-threads';

/** A pointer to one of the library's objects. */
export type Handle = bigint;
export type Direction = 'playback' | 'capture';

const dlsym = libcFunction<[null, string], Handle>('void *dlsym(void *, const char *)');

/** Binds ALSA's simple mixer interface. Throws where the library is not installed. */
// oxlint-disable-next-line typescript/explicit-function-return-type -- the type is derived from this table
function bind() {
  const library = koffi().load('libasound.so.2');
  /** For calls that work on the library's own memory. */
  const direct = <Args extends unknown[], Result = number>(prototype: string): ((...args: Args) => Result) =>
    library.func(prototype) as (...args: Args) => Result;
  const describe = direct<[number], string>('const char *snd_strerror(int)');
  /** For calls that reach the device, on a thread: it may be a plug-in that waits for a frozen server. */
  const threaded = <Args extends unknown[]>(prototype: string): ((...args: Args) => Promise<void>) => {
    const call = promisify(library.func(prototype).async) as (...args: Args) => Promise<number>;
    return async (...args) => {
      const result = await call(...args).finally(mayStick());
      if (result < 0) throw new Error(describe(result));
    };
  };
  // oxlint-disable-next-line typescript/explicit-function-return-type
  const ofDirection = (direction: Direction) => ({
    hasVolume: direct<[Handle]>(`int snd_mixer_selem_has_${direction}_volume(void *)`),
    hasSwitch: direct<[Handle]>(`int snd_mixer_selem_has_${direction}_switch(void *)`),
    hasChannel: direct<[Handle, number]>(`int snd_mixer_selem_has_${direction}_channel(void *, int)`),
    getRange: direct<[Handle, number[], number[]]>(
      `int snd_mixer_selem_get_${direction}_volume_range(void *, _Out_ long *, _Out_ long *)`,
    ),
    getVolume: direct<[Handle, number, number[]]>(
      `int snd_mixer_selem_get_${direction}_volume(void *, int, _Out_ long *)`,
    ),
    getSwitch: direct<[Handle, number, number[]]>(
      `int snd_mixer_selem_get_${direction}_switch(void *, int, _Out_ int *)`,
    ),
    // Asks the device the first time, and keeps the answer for `toDecibels`.
    getDecibelRange: threaded<[Handle, number[], number[]]>(
      `int snd_mixer_selem_get_${direction}_dB_range(void *, _Out_ long *, _Out_ long *)`,
    ),
    toDecibels: direct<[Handle, number, number[]]>(
      `int snd_mixer_selem_ask_${direction}_vol_dB(void *, long, _Out_ long *)`,
    ),
    setVolume: threaded<[Handle, number, number]>(
      `int snd_mixer_selem_set_${direction}_volume(void *, int, long)`,
    ),
    setSwitch: threaded<[Handle, number]>(`int snd_mixer_selem_set_${direction}_switch_all(void *, int)`),
  });

  // The library prints each failure on stderr. Its handler may run on any thread, so it must be one that is in C.
  direct<[Handle]>('int snd_lib_error_set_handler(void *)')(dlsym(null, 'getpid'));

  return {
    open: direct<[(Handle | null)[], number]>('int snd_mixer_open(_Out_ void **, int)'),
    attach: threaded<[Handle, string]>('int snd_mixer_attach(void *, const char *)'),
    register: direct<[Handle, null, null]>('int snd_mixer_selem_register(void *, void *, void *)'),
    load: threaded<[Handle]>('int snd_mixer_load(void *)'),
    handleEvents: threaded<[Handle]>('int snd_mixer_handle_events(void *)'),
    close: threaded<[Handle]>('int snd_mixer_close(void *)'),
    pollDescriptors: direct<[Handle, Uint8Array, number]>(
      'int snd_mixer_poll_descriptors(void *, void *, unsigned int)',
    ),
    firstElement: direct<[Handle], Handle | null>('void *snd_mixer_first_elem(void *)'),
    nextElement: direct<[Handle], Handle | null>('void *snd_mixer_elem_next(void *)'),
    nameOf: direct<[Handle], string>('const char *snd_mixer_selem_get_name(void *)'),
    indexOf: direct<[Handle]>('unsigned int snd_mixer_selem_get_index(void *)'),
    playback: ofDirection('playback'),
    capture: ofDirection('capture'),
  };
}

export type Libasound = ReturnType<typeof bind>;

let bound: Libasound | undefined;

export function libasound(): Libasound {
  return (bound ??= bind());
}
