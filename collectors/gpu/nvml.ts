import { koffi } from '../../system/native';
import { mayStick } from '../../system/stuck-threads';
import type { Card } from './cards';
import type { Figures, Meter } from './figures';

const LIBRARY = 'libnvidia-ml.so.1';
const SUCCESS = 0;
const NOT_SUPPORTED = 3;
const TEMPERATURE_GPU = 0;
const NAME_BYTES = 96;
const MEMORY_V2_WORDS = 5;
/** A versioned struct starts with its size and, in the top byte, its version. */
const MEMORY_V2 = BigInt((MEMORY_V2_WORDS * 8) | (2 << 24));

const PROTOTYPES = {
  init: 'int nvmlInit_v2()',
  shutdown: 'int nvmlShutdown()',
  handle: 'int nvmlDeviceGetHandleByPciBusId_v2(const char *, void *)',
  name: 'int nvmlDeviceGetName(uint64_t, void *, unsigned int)',
  utilization: 'int nvmlDeviceGetUtilizationRates(uint64_t, void *)',
  memory: 'int nvmlDeviceGetMemoryInfo(uint64_t, void *)',
  memoryV2: 'int nvmlDeviceGetMemoryInfo_v2(uint64_t, void *)',
  temperature: 'int nvmlDeviceGetTemperature(uint64_t, int, void *)',
  errorText: 'const char *nvmlErrorString(int)',
};

type Library = ReturnType<ReturnType<typeof koffi>['load']>;
type Call = keyof typeof PROTOTYPES;

let library: Library | undefined;
const functions = new Map<Call, ReturnType<Library['func']> | null>();

/** `null` for a function that this release of the driver lacks. */
function bound(name: Call): ReturnType<Library['func']> | null {
  try {
    library ??= koffi().load(LIBRARY);
  } catch (error) {
    throw new Error(`cannot load ${LIBRARY}, which comes with NVIDIA's driver`, { cause: error });
  }
  if (!functions.has(name)) {
    try {
      functions.set(name, library.func(PROTOTYPES[name]));
    } catch {
      functions.set(name, null);
    }
  }
  return functions.get(name) ?? null;
}

/** Calls on another thread, since the driver may take seconds. Resolves to whether the card supports the call. */
async function call(name: Call, ...args: unknown[]): Promise<boolean> {
  const run = bound(name);
  if (!run) return false;
  const status = await new Promise<number>((resolve, reject) => {
    run.async(...args, (error: Error | null, result: number) => (error ? reject(error) : resolve(result)));
  }).finally(mayStick());
  if (status === SUCCESS || status === NOT_SUPPORTED) return status === SUCCESS;
  throw new Error(`NVML: ${bound('errorText')?.(status) ?? `error ${status}`}`);
}

async function askMemory(handle: bigint): Promise<Pick<Figures, 'memoryUsedBytes' | 'memoryTotalBytes'>> {
  const words = new BigUint64Array(MEMORY_V2_WORDS);
  words[0] = MEMORY_V2;
  // The first version counts what the driver reserves as used, which nvidia-smi does not.
  if (await call('memoryV2', handle, words))
    return { memoryTotalBytes: Number(words[1]), memoryUsedBytes: Number(words[4]) };
  if (await call('memory', handle, words))
    return { memoryTotalBytes: Number(words[0]), memoryUsedBytes: Number(words[2]) };
  return { memoryTotalBytes: null, memoryUsedBytes: null };
}

/** An NVIDIA card, through its driver's management library. The card stays awake from a read until `release`. */
export class NvidiaMeter implements Meter {
  model: string | undefined;
  private isInitialised = false;
  private handle: bigint | undefined;

  constructor(private readonly card: Card) {}

  async read(): Promise<Figures> {
    try {
      const handle = (this.handle ??= await this.open());
      const numbers = new Uint32Array(2);
      const ask = async (name: Call, ...args: unknown[]): Promise<number | null> =>
        (await call(name, handle, ...args, numbers)) ? (numbers[0] ?? null) : null;
      return {
        percent: await ask('utilization'),
        ...(await askMemory(handle)),
        celsius: await ask('temperature', TEMPERATURE_GPU),
      };
    } catch (error) {
      // After a reset of the card, only a new start gives a handle that works.
      await this.release();
      throw error;
    }
  }

  async release(): Promise<void> {
    if (!this.isInitialised) return;
    this.isInitialised = false;
    this.handle = undefined;
    await call('shutdown').catch(() => {});
  }

  private async open(): Promise<bigint> {
    this.isInitialised = await call('init');
    const found = new BigUint64Array(1);
    const handle = (await call('handle', this.card.address, found)) && found[0];
    if (!handle) throw new Error(`NVML does not support the card at ${this.card.address}`);
    const name = Buffer.alloc(NAME_BYTES);
    if (this.model === undefined && (await call('name', handle, name, NAME_BYTES)))
      this.model = name.toString().split('\0', 1)[0];
    return handle;
  }
}
