import type { ClockValue } from '../collectors/clock';
import type { Text } from '../format/text';

/** `%%`, or a conversion with its flags, width and modifier. */
const CONVERSION = /%%|%[-_0^#+]*\d{0,3}[EO]?[A-Za-z]/g;
const SHOWS_SECONDS = /[ScrsTX]$/;

/** The long date that a clock's tooltip shows. */
export const TOOLTIP_FORMAT = '%A %-d %B %Y';

/**
 * The conversions of some `strftime` formats. Each is read on its own, so that what the user wrote around them
 * may be markup while what they produce stays text.
 */
export function conversionsOf(...formats: string[]): string[] {
  const found = new Set(formats.flatMap((format) => format.match(CONVERSION) ?? []));
  found.delete('%%');
  return [...found];
}

/** Fills a format from a reading whose `formats` were `conversions`. */
export function fillTime(format: string, conversions: readonly string[], { texts }: ClockValue): Text {
  const pieces: Text[number][] = [];
  let start = 0;
  for (const { 0: conversion, index } of format.matchAll(CONVERSION)) {
    if (index > start) pieces.push(format.slice(start, index));
    pieces.push(conversion === '%%' ? '%' : { outside: texts[conversions.indexOf(conversion)] ?? '' });
    start = index + conversion.length;
  }
  if (start < format.length) pieces.push(format.slice(start));
  return pieces;
}

/** A clock ticks when its text can change: each second, or on the minute. */
export function tickSeconds(conversions: readonly string[]): number {
  return conversions.some((conversion) => SHOWS_SECONDS.test(conversion)) ? 1 : 60;
}
