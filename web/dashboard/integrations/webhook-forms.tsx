import type { JSX } from 'react';
import {
  DashboardCreateWebhookDocument,
  DashboardUpdateWebhookDocument,
  type DashboardWebhookFragment,
} from '../../api/operations.generated.ts';
import { useChange } from '../../api/queries.ts';
import { Field } from '../../ui/field.tsx';
import { ChangeForm, type Typed } from '../parts/change-form.tsx';
import { ShownOnce } from '../parts/secrets.tsx';
import { useCourse } from '../state/course.ts';

export type Webhook = DashboardWebhookFragment;

type WebhookEvent = Webhook['events'][number];

/** As a receiver sees it. */
export function eventName(event: WebhookEvent): string {
  return event.toLowerCase().replace('_', '.');
}

const EVENTS: [WebhookEvent, when: string][] = [
  ['SUBMISSION_GRADED', "A student's submission to an assignment is graded."],
  ['GRADE_CHANGED', "A student's points change, for any reason."],
];

function WebhookFields({ webhook }: { webhook?: Webhook }): JSX.Element {
  return (
    <>
      <Field label="Address" hint="A public HTTPS address, unless the operator allows others.">
        <input name="url" type="url" required maxLength={2000} defaultValue={webhook?.url} />
      </Field>
      <fieldset className="stack tight">
        <legend>Events</legend>
        {EVENTS.map(([event, when]) => (
          <label key={event} className="choice">
            <input
              type="checkbox"
              name={event}
              defaultChecked={webhook?.events.includes(event) ?? true}
            />
            <span>
              <code>{eventName(event)}</code>
              <small>{when}</small>
            </span>
          </label>
        ))}
      </fieldset>
    </>
  );
}

function webhookFrom(typed: Typed): { url: string; events: WebhookEvent[] } {
  return { url: typed('url'), events: EVENTS.flatMap(([event]) => (typed(event) ? event : [])) };
}

export function NewWebhook(): JSX.Element {
  const { id: courseId } = useCourse();
  const change = useChange(DashboardCreateWebhookDocument);
  const created = change.data?.createWebhook;
  return created ? (
    <ShownOnce label="The signing secret" secret={created.secret}>
      Deliveries are signed with this secret. Any Standard Webhooks library can check them.
    </ShownOnce>
  ) : (
    <ChangeForm
      change={change}
      action="Add the webhook"
      onSubmit={(typed) => change.mutate({ courseId, input: webhookFrom(typed) })}
    >
      <WebhookFields />
    </ChangeForm>
  );
}

export function WebhookSettings({
  webhook,
  onDone,
}: {
  webhook: Webhook;
  onDone: () => void;
}): JSX.Element {
  const change = useChange(DashboardUpdateWebhookDocument);
  return (
    <ChangeForm
      change={change}
      action="Save"
      subject={webhook.id}
      onCancel={onDone}
      onSubmit={(typed) => {
        const { url, events } = webhookFrom(typed);
        // An address that is sent is checked again, and one that has gone could not be turned off.
        const input = { ...(url !== webhook.url && { url }), events, enabled: !!typed('enabled') };
        change.mutate({ id: webhook.id, input }, { onSuccess: onDone });
      }}
    >
      <WebhookFields webhook={webhook} />
      <label className="choice">
        <input type="checkbox" name="enabled" defaultChecked={webhook.enabled} />
        <span>
          Turned on
          <small>What happens while it is off is not sent later.</small>
        </span>
      </label>
    </ChangeForm>
  );
}
