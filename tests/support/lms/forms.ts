export interface Form {
  url: string;
  method: 'GET' | 'POST';
  target?: string;
  /** What the form would send untouched. */
  fields: [string, string][];
  /** Whether a person has anything to fill in or choose. */
  asks: boolean;
}

const entities: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

function unescapeHtml(value: string) {
  return value.replaceAll(/&(#x[\da-f]+|#\d+|\w+);/gi, (whole, name: string) =>
    name.startsWith('#')
      ? String.fromCodePoint(Number(`0${name.slice(1)}`))
      : (entities[name] ?? whole),
  );
}

function attributesOf(tag = ''): Record<string, string | undefined> {
  const found = [...tag.matchAll(/([\w-]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+)))?/g)];
  return Object.fromEntries(
    found.map(([, name = '', double, single, bare]) => [
      name.toLowerCase(),
      unescapeHtml(double ?? single ?? bare ?? ''),
    ]),
  );
}

/** Enough for pages that a server writes. Only `input` elements give default values. */
export function formsIn(page: { url: string; html: string }): Form[] {
  return [...page.html.matchAll(/<form\b([^>]*)>(.*?)<\/form>/gis)].map(([, tag, content = '']) => {
    const { action = '', method, target } = attributesOf(tag);
    const inputs = [...content.matchAll(/<input\b([^>]*)>/gi)].map(([, one]) => attributesOf(one));
    const sent = inputs
      .filter(({ name, type, disabled }) => name && type !== 'submit' && disabled === undefined)
      .filter(
        ({ type, checked }) => (type !== 'checkbox' && type !== 'radio') || checked !== undefined,
      );
    return {
      url: new URL(action, page.url).href,
      method: method?.toUpperCase() === 'POST' ? 'POST' : 'GET',
      target,
      fields: sent.map(({ name = '', value = '' }) => [name, value]),
      asks:
        inputs.some(({ type }) => type !== 'hidden' && type !== 'submit') ||
        /<(select|textarea)\b/i.test(content),
    };
  });
}
