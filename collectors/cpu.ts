import type { Collector } from './collector';
import { absent } from './reading';

export interface CpuValue {
  percent: number;
  cores: { id: number; percent: number | null }[];
}

export const cpu: Collector<CpuValue, { path?: string }> = () => ({
  read: () => absent('not collected yet'),
});
