interface Cookie {
  name: string;
  value: string;
  origin: string;
  path: string;
  sameSite: string;
  expiresAt: number;
}

function parse(url: URL, header: string): Cookie | undefined {
  const [[name, value] = ['', ''], ...rest] = header.split(';').map((part) => {
    const [key = '', ...values] = part.trim().split('=');
    return [key, values.join('=')] as const;
  });
  const attributes = new Map(rest.map(([key, setting]) => [key.toLowerCase(), setting]));
  const sameSite = attributes.get('samesite')?.toLowerCase() ?? 'lax';
  const path = attributes.get('path') ?? (url.pathname.replace(/\/[^/]*$/, '') || '/');
  const needsSecure =
    sameSite === 'none' || attributes.has('partitioned') || /^__(Host|Secure)-/.test(name);
  if (needsSecure && !attributes.has('secure')) {
    return undefined;
  }
  if (name.startsWith('__Host-') && (attributes.get('path') !== '/' || attributes.has('domain'))) {
    return undefined;
  }
  const maxAge = attributes.get('max-age');
  const expires = attributes.get('expires');
  const fixedEnd = expires ? Date.parse(expires) : Infinity;
  const expiresAt = maxAge ? Date.now() + Number(maxAge) * 1000 : fixedEnd;
  return { name, value, origin: url.origin, path, sameSite, expiresAt };
}

/** Follows the rules of a top-level window in which loopback counts as secure. */
export function newCookieJar() {
  const cookies = new Map<string, Cookie>();
  return {
    keep(url: URL, headers: Headers) {
      for (const cookie of headers.getSetCookie().map((header) => parse(url, header))) {
        if (cookie) {
          cookies.set(`${cookie.origin} ${cookie.path} ${cookie.name}`, cookie);
        }
      }
    },
    headerFor(url: URL, method: string, crossSite: boolean) {
      return [...cookies.values()]
        .filter(({ origin, expiresAt }) => origin === url.origin && expiresAt > Date.now())
        .filter(({ path }) => `${url.pathname}/`.startsWith(path.replace(/\/?$/, '/')))
        .filter(
          ({ sameSite }) =>
            !crossSite || sameSite === 'none' || (sameSite === 'lax' && method === 'GET'),
        )
        .map(({ name, value }) => `${name}=${value}`)
        .join('; ');
    },
  };
}
