import type { Addressing } from '../../collectors/network/link';
import type { ValueSpecs } from '../values';

/** The values that go with `ip` in the network, ethernet and wireless blocks. */
export const ADDRESSING_VALUES: ValueSpecs<Addressing> = {
  prefix_length: {
    kind: 'number',
    doc: 'The prefix length of `ip`, such as `24`.',
    get: ({ prefixLength }) => prefixLength,
  },
  gateway: { kind: 'text', doc: "The interface's router, if any.", get: ({ gateway }) => gateway ?? '' },
};
