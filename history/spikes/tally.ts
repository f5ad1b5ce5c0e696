import type { Culprit } from '../points';

const MAX_PARTS = 3;
/** A part with less than this share of its program is not worth naming. */
const NOTABLE_SHARE = 0.05;

/** Amounts by program, so that a build's twenty compilers or a browser's tabs count as one culprit. */
export class Tally {
  private readonly programs = new Map<string, Map<string, number>>();

  add(program: string, amount: number, processName = program): void {
    if (amount <= 0) return;
    const parts = this.programs.get(program) ?? new Map<string, number>();
    this.programs.set(program, parts.set(processName, (parts.get(processName) ?? 0) + amount));
  }

  totals(): Map<string, number> {
    return new Map([...this.programs].map(([program, parts]) => [program, sumOf(parts)]));
  }

  total(): number {
    return sumOf(this.totals());
  }

  /** Each amount is multiplied by `scale`. */
  culprits(scale = 1): (Culprit & { name: string })[] {
    return [...this.programs].map(([name, parts]) => {
      const total = sumOf(parts);
      const processes = [...parts]
        .filter(([, amount]) => amount >= total * NOTABLE_SHARE)
        .sort(([, a], [, b]) => b - a)
        .slice(0, MAX_PARTS)
        .map(([part, amount]) => ({ name: part, amount: amount * scale }));
      const saysMore = processes.some((part) => part.name !== name);
      return { name, amount: total * scale, ...(saysMore && { processes }) };
    });
  }
}

function sumOf(parts: Map<string, number>): number {
  return [...parts.values()].reduce((sum, each) => sum + each, 0);
}
