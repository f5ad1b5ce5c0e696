/** An IP address as `inet_ntop` writes it, or `null` for bytes that are none. */
export function formatAddress(bytes: Buffer | null): string | null {
  if (bytes?.length === 4) return bytes.join('.');
  if (bytes?.length !== 16) return null;
  const groups = Array.from({ length: 8 }, (_, at) => bytes.readUInt16BE(at * 2).toString(16));
  // RFC 5952: the first of the longest runs of two or more zero groups becomes `::`.
  let longest = { start: 0, length: 1 };
  let length = 0;
  groups.forEach((group, at) => {
    length = group === '0' ? length + 1 : 0;
    if (length > longest.length) longest = { start: at + 1 - length, length };
  });
  if (longest.length === 1) return groups.join(':');
  return `${groups.slice(0, longest.start).join(':')}::${groups.slice(longest.start + longest.length).join(':')}`;
}
