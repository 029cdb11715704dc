import { newCookieJar } from './cookies.ts';
import { formsIn, type Form } from './forms.ts';
import { fetchLoopback } from './http.ts';

export interface Page {
  status: number;
  url: string;
  headers: Headers;
  html: string;
}

export interface VisitOptions {
  /** The page that the visit starts from, which decides whether it is cross-site. */
  from?: string;
  /** Stops at the page that holds such a form, instead of sending it. */
  stopAt?: (form: Form) => boolean;
}

export type Browser = ReturnType<typeof newBrowser>;
type Fields = Record<string, string | string[]>;
type Step = Pick<Form, 'url' | 'method' | 'fields'> & { from?: string };

const MAX_STEPS = 20;

function entriesOf(fields: Fields) {
  return Object.entries(fields).flatMap(([name, values]) =>
    [values].flat().map((value): [string, string] => [name, value]),
  );
}

/** No script runs here, so this guesses which form a script would have sent. */
function automaticForm(page: Page) {
  const form = formsIn(page).find(({ target }) => target !== '_blank' && target !== '_top');
  if (!form || form.asks || page.status !== 200) {
    return undefined;
  }
  const leaves = new URL(form.url).origin !== new URL(page.url).origin;
  return leaves || /\.(submit|requestSubmit)\(\)/.test(page.html) ? form : undefined;
}

export function newBrowser({ cookies = true } = {}) {
  const jar = newCookieJar();
  const history: Page[] = [];

  async function load({ method, fields, from, url: address }: Step): Promise<Page> {
    const url = new URL(address);
    if (method === 'GET' && fields.length > 0) {
      url.search = new URLSearchParams(fields).toString();
    }
    const source = from === undefined ? undefined : new URL(from);
    const crossSite = source !== undefined && source.hostname !== url.hostname;
    const cookie = cookies ? jar.headerFor(url, method, crossSite) : '';
    const response = await fetchLoopback(url, {
      method,
      headers: {
        accept: 'text/html,*/*;q=0.8',
        'user-agent': 'Sample browser',
        ...(cookie ? { cookie } : {}),
        ...(source && method === 'POST' ? { origin: source.origin } : {}),
      },
      ...(method === 'POST' ? { body: new URLSearchParams(fields) } : {}),
    });
    const { status, headers } = response;
    jar.keep(url, headers);
    return { status, url: url.href, headers, html: await response.text() };
  }

  async function visit(first: Step, { stopAt }: VisitOptions) {
    let step = first;
    for (let count = 0; count < MAX_STEPS; count += 1) {
      const page = await load(step);
      history.push(page);
      const location = page.headers.get('location');
      if (location && page.status >= 300 && page.status < 400) {
        const url = new URL(location, page.url).href;
        const repeats = page.status >= 307 && step.method === 'POST';
        step = repeats ? { ...step, url } : { url, method: 'GET', fields: [], from: step.from };
        continue;
      }
      const form = automaticForm(page);
      if (!form || stopAt?.(form)) {
        return page;
      }
      step = { ...form, from: page.url };
    }
    throw new Error(`Still being sent on after ${MAX_STEPS} steps, now to ${step.url}`);
  }

  return {
    /** Every answer on the way, redirects included. */
    history,
    open: (url: string, options: VisitOptions = {}) =>
      visit({ url, method: 'GET', fields: [], from: options.from }, options),
    post: (url: string, fields: Fields, options: VisitOptions = {}) =>
      visit({ url, method: 'POST', fields: entriesOf(fields), from: options.from }, options),
    submit(page: Page, fields: Fields = {}, options: VisitOptions & { form?: number } = {}) {
      const form = formsIn(page)[options.form ?? 0];
      if (!form) {
        throw new Error(`No form at ${page.url} (${page.status}): ${page.html.slice(0, 500)}`);
      }
      const kept = form.fields.filter(([name]) => !Object.hasOwn(fields, name));
      return visit({ ...form, fields: [...kept, ...entriesOf(fields)], from: page.url }, options);
    },
  };
}
