import type { PulseAudio } from 'pulseaudio.js';

/** A stream's or device's properties by their full names, such as `application.name`. */
export type PulseProperties = ReadonlyMap<string, string>;

type Packet = Awaited<ReturnType<PulseAudio['_invoke']>>;

const PA_TAG_PROPLIST = 'P'.charCodeAt(0);

function readProperties(packet: Packet): PulseProperties {
  if (packet.body[packet.i++] !== PA_TAG_PROPLIST) throw new Error('the sound server sent a malformed reply');
  const properties = new Map<string, string>();
  for (let name = packet.getString(); name !== null; name = packet.getString()) {
    // The value's length, which the value repeats.
    packet.getUInt32();
    properties.set(name, packet.getArbitrary().toString().replace(/\0$/, ''));
  }
  return properties;
}

/**
 * The library makes nested objects of dotted names. Any program can name its stream's properties, and one called
 * `__proto__.x` or `constructor.keys` would then change every object in this process.
 */
export function keepPropertiesFlat(client: PulseAudio): void {
  const invoke = client._invoke.bind(client);
  client._invoke = async (command) => {
    const packet = await invoke(command);
    return Object.assign(packet, { getProps: () => readProperties(packet) });
  };
}
