import { option } from './options';

export const alphaOption = option.number(
  0,
  'Smooths the figures: each is `alpha` times the one shown before, plus the rest times the new one.',
  { min: 0, max: 1 },
);

export function blend(shown: number, next: number, alpha: number): number {
  return alpha * shown + (1 - alpha) * next;
}
