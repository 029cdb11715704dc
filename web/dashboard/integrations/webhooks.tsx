import type { JSX } from 'react';
import { Link } from 'wouter';
import { present } from '../../api/client.ts';
import {
  DashboardDeleteWebhookDocument,
  DashboardWebhooksDocument,
} from '../../api/operations.generated.ts';
import { useAnswer } from '../../api/queries.ts';
import { dateTime } from '../../ui/format.ts';
import { Badge } from '../../ui/marks.tsx';
import { Loaded } from '../../ui/states.tsx';
import { Confirm } from '../parts/confirm.tsx';
import { DialogButton } from '../parts/dialog-button.tsx';
import { Panel } from '../parts/panel.tsx';
import { ACTIONS, Table } from '../parts/table.tsx';
import { useCourse } from '../state/course.ts';
import { DeliveryBadge } from './delivery-log.tsx';
import { eventName, NewWebhook, WebhookSettings, type Webhook } from './webhook-forms.tsx';

function WebhookRow({ webhook }: { webhook: Webhook }): JSX.Element {
  const { id, url, events, enabled } = webhook;
  const { path } = useCourse();
  const { host } = new URL(url);
  const [latest] = webhook.latest.nodes;
  return (
    <tr>
      <th scope="row">
        <span className="address">{url}</span> {!enabled && <Badge tone="warn">Off</Badge>}
        <small>{events.map(eventName).join(', ')}</small>
      </th>
      <td className="quiet">
        {latest ? (
          <>
            <DeliveryBadge delivery={latest} /> {dateTime(latest.createdAt)}
          </>
        ) : (
          'Nothing sent yet'
        )}
      </td>
      <td className="row-actions">
        <Link
          className="button plain small"
          href={`${path}/integrations/${id}`}
          aria-label={`Log of ${host}`}
        >
          Log
        </Link>
        <DialogButton label="Edit" title={`Edit the webhook to ${host}`} className="plain small">
          {(close) => <WebhookSettings webhook={webhook} onDone={close} />}
        </DialogButton>
        <DialogButton
          label="Delete"
          title={`Delete the webhook to ${host}`}
          className="plain small"
        >
          {(close) => (
            <Confirm
              operation={DashboardDeleteWebhookDocument}
              variables={{ id }}
              action="Delete it"
              onDone={close}
            >
              Its log is deleted too, with whatever is still waiting to be sent.
            </Confirm>
          )}
        </DialogButton>
      </td>
    </tr>
  );
}

export function Webhooks(): JSX.Element {
  const query = useAnswer(DashboardWebhooksDocument, { courseId: useCourse().id });
  const data = query.data && present(query.data.course).webhooks;
  return (
    <Panel
      title="Webhooks"
      note="Pointerlab calls these addresses when a student's work is graded, or a grade changes."
      actions={<DialogButton label="New webhook">{() => <NewWebhook />}</DialogButton>}
    >
      <Loaded query={{ ...query, data }} empty="There is no webhook">
        {(webhooks) => (
          <Table label="Webhooks" columns={['Address', 'Latest delivery', ACTIONS]}>
            {webhooks.map((webhook) => (
              <WebhookRow key={webhook.id} webhook={webhook} />
            ))}
          </Table>
        )}
      </Loaded>
    </Panel>
  );
}
