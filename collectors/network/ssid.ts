const SSID_ELEMENT = 0;

/** An SSID is any 32 bytes. Those that are not UTF-8, and control characters, become U+FFFD. */
export function decodeSsid(bytes: Buffer | null): string | null {
  // A hidden network sends no name, or a name of zeros.
  if (!bytes?.some((byte) => byte !== 0)) return null;
  return bytes.toString().replace(/[\0-\x1f\x7f-\x9f\u2028\u2029]/g, '\ufffd');
}

/** The SSID among a beacon's information elements. */
export function findSsid(elements: Buffer | null): string | null {
  for (let at = 0; elements && at + 2 <= elements.length;) {
    const end = at + 2 + elements.readUInt8(at + 1);
    if (end > elements.length) break;
    if (elements[at] === SSID_ELEMENT) return decodeSsid(elements.subarray(at + 2, end));
    at = end;
  }
  return null;
}
