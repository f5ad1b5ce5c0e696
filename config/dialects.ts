import type { Config } from './config';
import { isI3status, readI3status } from './i3status/read';
import { LINTEL_TABLES, readLintel, type FindUserBlock } from './lintel';
import { isPolybar } from './polybar/detect';
import { readPolybar } from './polybar/read';
import type { Problems } from './problems';
import { isRsBlocksTable, readRsBlocks } from './rs-blocks';
import type { Document } from './toml';

export interface ReadOptions {
  findUserBlock?: FindUserBlock;
  /** Which of the file's named bars. */
  bar?: string;
  /** Is told of each file and folder that the config includes. */
  dependsOn?(path: string): void;
}

export interface Source extends ReadOptions {
  text: string;
  /** The text as TOML, which is parsed once. */
  toml(): Document;
  problems: Problems;
}

interface DialectSpec {
  recognizes(source: Source): boolean;
  read(source: Source): Config;
  /** Whether such a file describes a whole bar, and not only a status line. */
  describesDock: boolean;
  /** Whether `--bar` applies. */
  hasNamedBars: boolean;
}

export type Dialect = 'polybar' | 'i3status' | 'rs-blocks' | 'lintel';

/** A file is in the first dialect that recognizes it. */
export const DIALECTS: Readonly<Record<Dialect, DialectSpec>> = {
  polybar: {
    recognizes: ({ text }) => isPolybar(text),
    read: ({ text, bar, problems, dependsOn = () => {} }) => readPolybar(text, bar, { problems, dependsOn }),
    describesDock: true,
    hasNamedBars: true,
  },
  i3status: {
    recognizes: ({ text }) => isI3status(text),
    read: ({ text, problems }) => readI3status(text, problems),
    describesDock: false,
    hasNamedBars: false,
  },
  'rs-blocks': {
    recognizes({ toml }) {
      const names = toml().tables.map(({ name }) => name);
      return names.some(isRsBlocksTable) && !names.some((name) => LINTEL_TABLES.includes(name));
    },
    read: ({ toml, problems }) => readRsBlocks(toml(), problems),
    describesDock: false,
    hasNamedBars: false,
  },
  lintel: {
    recognizes: () => true,
    read: ({ toml, problems, findUserBlock }) => readLintel(toml(), problems, findUserBlock),
    describesDock: true,
    hasNamedBars: false,
  },
};
