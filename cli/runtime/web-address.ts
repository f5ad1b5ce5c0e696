/** Parses the URL in an environment variable. Its errors leave the value out, because it may hold a password. */
export function webAddress(variable: string, value: string): URL {
  const url = URL.canParse(value) ? new URL(value) : undefined;
  if (url && /^https?:$/.test(url.protocol) && hasSoundLogin(url)) return url;
  throw new Error(
    `${variable} is not a URL of the form http[s]://[USER:PASSWORD@]HOST[:PORT]. ` +
      'In a password, write / as %2F, # as %23, ? as %3F and % as %25.',
  );
}

function hasSoundLogin({ username, password, pathname, search, hash }: URL): boolean {
  // A bare "/", "?" or "#" in a password ends the host early, and the login is then taken for the host.
  if (/[^/]@/.test(pathname + search + hash)) return false;
  try {
    decodeURIComponent(`${username}:${password}`);
    return true;
  } catch {
    return false;
  }
}
