// Does what the server asks of each LTI page.
import { z } from 'zod/mini';
import './lti.css';
import { enhancePicker } from './picker.ts';
import { askStorage, lmsWindow, storageSchema } from './storage.ts';

const taskSchema = z.nullable(
  z.discriminatedUnion('name', [
    z.object({
      name: z.literal('store-secret'),
      storage: storageSchema,
      value: z.string(),
      next: z.string(),
    }),
    z.object({ name: z.literal('read-secret'), storage: storageSchema }),
    z.object({ name: z.enum(['forward', 'picker', 'close-registration']) }),
  ]),
);

function formNamed(id: string): HTMLFormElement {
  const form = document.getElementById(id);
  if (!(form instanceof HTMLFormElement)) {
    throw new Error(`The page has no form "${id}".`);
  }
  return form;
}

async function carryOut(): Promise<void> {
  const task = taskSchema.parse(JSON.parse(document.body.dataset['task'] ?? 'null'));
  delete document.body.dataset['task'];
  switch (task?.name) {
    case 'store-secret':
      if ((await askStorage(task.storage, 'lti.put_data', task.value)) === undefined) {
        formNamed('new-tab').hidden = false;
      } else {
        location.replace(task.next);
      }
      break;
    case 'read-secret': {
      // An empty secret is sent too, and the server then says what went wrong.
      const secret = (await askStorage(task.storage, 'lti.get_data')) ?? '';
      document.querySelector('[name=stored]')?.setAttribute('value', secret);
      formNamed('onward').submit();
      break;
    }
    case 'forward':
      formNamed('onward').submit();
      break;
    case 'picker':
      enhancePicker(formNamed('picker'));
      break;
    case 'close-registration':
      lmsWindow().postMessage({ subject: 'org.imsglobal.lti.close' }, '*');
      break;
    case undefined:
      break;
  }
}

void carryOut();
