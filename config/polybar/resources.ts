import { spawnSync } from 'node:child_process';
import { MAX_PIPE_WAIT_MS } from '../limits';
import { textOf } from '../text';
import { expandHome } from '../../system/folders';
import { readNamedFile } from './document';

/** The value of an X resource, by a name such as `color0` or `polybar.background`. */
export type LookUpResource = (name: string) => string | undefined;

interface Step {
  /** Whether any number of names may be skipped before this one. */
  loose: boolean;
  name: string;
}

/** What the X server holds, or else the user's file. */
export function currentResources(): string {
  const { stdout } = spawnSync('xrdb', ['-query'], { timeout: MAX_PIPE_WAIT_MS, stdio: 'pipe' });
  if (stdout?.length > 0) return textOf(stdout);
  for (const path of ['~/.Xresources', '~/.Xdefaults']) {
    try {
      return textOf(readNamedFile(expandHome(path)));
    } catch {
      continue;
    }
  }
  return '';
}

export function parseResources(text: string): LookUpResource {
  const resources = text.split('\n').flatMap((line) => {
    const [, pattern, value = ''] = /^([\w.*?-]+)\s*:(.*)$/s.exec(line.trim()) ?? [];
    if (pattern === undefined) return [];
    const steps = pattern
      .split(/(?<=[^.*])(?=[.*])/)
      .map((step): Step => ({ loose: step.includes('*'), name: step.replace(/[.*]/g, '') }));
    return { steps, value: value.trim() };
  });
  return (name) => {
    const names = name.split('.');
    let best = { rank: '', value: undefined as string | undefined };
    for (const { steps, value } of resources) {
      const rank = rankOf(steps, names);
      if (rank !== undefined && rank >= best.rank) best = { rank, value };
    }
    return best.value;
  };
}

/** A digit for each name, so that the texts compare as X does: named before `?` before skipped, tight before loose. */
function rankOf(steps: readonly Step[], names: readonly string[]): string | undefined {
  // The best rank so far, by the number of steps that it has used.
  let ranks = new Map([[0, '']]);
  for (const name of names) {
    const next = new Map<number, string>();
    const offer = (used: number, rank: string): void => {
      if (rank > (next.get(used) ?? '')) next.set(used, rank);
    };
    for (const [used, rank] of ranks) {
      const step = steps[used];
      if (step?.loose) offer(used, `${rank}0`);
      if (step?.name === name) offer(used + 1, rank + (step.loose ? '3' : '4'));
      else if (step?.name === '?') offer(used + 1, rank + (step.loose ? '1' : '2'));
    }
    if (next.size === 0) return undefined;
    ranks = next;
  }
  return ranks.get(steps.length);
}
