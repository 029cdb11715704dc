import { autoPost, escapeHtml, html, text, type Incoming } from './http.ts';
import { startLogin } from './launch.ts';
import type { Launch, Site } from './model.ts';
import { registrationUrl } from './registration.ts';
import { opaqueId } from './site.ts';
import { STORAGE_FRAME } from './vocabulary.ts';

const FRAME = 'id="tool" name="tool" title="Tool" style="width: 100%; height: 90vh"';

const storageFrame = `<iframe name="${STORAGE_FRAME}" src="/${STORAGE_FRAME}" hidden></iframe>`;

const capabilitiesScript = `<script>
  addEventListener('message', ({ data, source, origin }) => {
    if (data?.subject !== 'lti.capabilities') return;
    const supported_messages = [
      { subject: 'lti.capabilities' },
      { subject: 'lti.put_data', frame: '${STORAGE_FRAME}' },
      { subject: 'lti.get_data', frame: '${STORAGE_FRAME}' },
    ];
    const { message_id } = data;
    const subject = 'lti.capabilities.response';
    source.postMessage({ subject, message_id, supported_messages }, origin);
  });
</script>`;

const storageScript = `<script>
  const stored = new Map();
  addEventListener('message', ({ data, source, origin }) => {
    const { subject, message_id, key, value } = data ?? {};
    if (subject !== 'lti.put_data' && subject !== 'lti.get_data') return;
    const reply = (fields) =>
      source.postMessage({ subject: subject + '.response', message_id, ...fields }, origin);
    if (!key || !message_id) {
      return reply({ error: { code: 'bad_request', message: 'key and message_id are needed' } });
    }
    const slot = origin + ' ' + key;
    if (subject === 'lti.put_data') stored.set(slot, value || null);
    reply({ key, value: stored.get(slot) ?? null });
  });
</script>`;

function addPage(site: Site, render: () => string) {
  const id = opaqueId(8);
  site.pages.set(id, render);
  return `${site.url}/pages/${id}`;
}

/** Each load of the page starts a new login, with a new message hint. */
export function launchPageUrl(site: Site, launch: Launch) {
  return addPage(site, () => {
    const { url, fields } = startLogin(site, launch);
    if (launch.options.window) {
      return autoPost(url, fields);
    }
    const storage =
      site.kind === 'canvas' && (launch.options.storage ?? true) === true
        ? capabilitiesScript + storageFrame
        : '';
    return `${storage}<iframe ${FRAME}></iframe>${autoPost(url, fields, 'tool')}`;
  });
}

export function registrationPageUrl(site: Site, toolRegisterUrl: string) {
  return addPage(
    site,
    () => `<script>
      addEventListener('message', async ({ data, origin }) => {
        if (origin !== '${new URL(toolRegisterUrl).origin}') return;
        if (data?.subject !== 'org.imsglobal.lti.close') return;
        await fetch('/registration-closed', { method: 'POST' });
        document.body.innerHTML = '<p id="closed">Registration closed</p>';
      });
    </script>
    <iframe ${FRAME} src="${escapeHtml(registrationUrl(site, toolRegisterUrl))}"></iframe>`,
  );
}

export function showPage(site: Site, request: Incoming) {
  const render = site.pages.get(request.params.page ?? '');
  return render ? html(200, render()) : text(404, 'Not found');
}

export function showStorageFrame() {
  return html(200, storageScript);
}

export function recordClose(site: Site) {
  site.closeMessages += 1;
  return text(204);
}
