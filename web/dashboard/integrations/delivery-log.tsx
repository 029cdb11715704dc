// What was sent to one webhook, and what it answered.
import type { JSX } from 'react';
import { present } from '../../api/client.ts';
import {
  DashboardDeliveriesDocument,
  DashboardResendDeliveryDocument,
  DashboardWebhooksDocument,
  type DashboardDeliveryFragment,
} from '../../api/operations.generated.ts';
import { useAnswer, useChange, usePages } from '../../api/queries.ts';
import { asWords, count, dateTime } from '../../ui/format.ts';
import { useQueryValue, useTitle } from '../../ui/location.ts';
import { Badge } from '../../ui/marks.tsx';
import { Loaded, Problem, ShowMore } from '../../ui/states.tsx';
import { DialogButton } from '../parts/dialog-button.tsx';
import { Choice } from '../parts/filters.tsx';
import { Panel } from '../parts/panel.tsx';
import { ACTIONS, Table } from '../parts/table.tsx';
import { useCourse } from '../state/course.ts';
import { eventName } from './webhook-forms.tsx';

type Delivery = DashboardDeliveryFragment;

const STATUSES = ['PENDING', 'DELIVERED', 'FAILED'] as const;

/** No subscription announces an attempt. */
const LOOK_AGAIN_MS = 3000;

export function DeliveryBadge({ delivery: { status } }: { delivery: Delivery }): JSX.Element {
  const tone = ({ PENDING: 'warn', DELIVERED: 'good', FAILED: 'bad' } as const)[status];
  return <Badge tone={tone}>{asWords(status)}</Badge>;
}

function answerTo({ statusCode, error }: Delivery['attempts'][number]): string {
  return statusCode === null ? (error ?? 'No answer') : `Answered ${statusCode}`;
}

function Details({ delivery: { id, body, attempts } }: { delivery: Delivery }): JSX.Element {
  return (
    <>
      <small>
        Its <code>webhook-id</code> is <code>{id}</code>.
      </small>
      <pre>{JSON.stringify(JSON.parse(body), null, 2)}</pre>
      <ul className="bare entries">
        {attempts.map((attempt) => (
          <li key={attempt.at}>
            {answerTo(attempt)}
            <small>
              {dateTime(attempt.at)} · {attempt.ms} ms
            </small>
          </li>
        ))}
      </ul>
    </>
  );
}

function DeliveryRow({ delivery, isOff }: { delivery: Delivery; isOff: boolean }): JSX.Element {
  const { id, event, createdAt, nextAttemptAt, attempts } = delivery;
  const resend = useChange(DashboardResendDeliveryDocument);
  const last = attempts.at(-1);
  const title = `${eventName(event)}, ${dateTime(createdAt)}`;
  const notes = [
    last && answerTo(last),
    attempts.length > 1 && count(attempts.length, 'try', 'tries'),
    nextAttemptAt && `Next try ${dateTime(nextAttemptAt)}`,
  ];
  return (
    <tr>
      <th scope="row">
        {eventName(event)}
        <small>{dateTime(createdAt)}</small>
      </th>
      <td>
        <DeliveryBadge delivery={delivery} />
        <small>{notes.filter(Boolean).join(' · ')}</small>
        <Problem error={resend.error} />
      </td>
      <td className="row-actions">
        <DialogButton label="Details" title={`Details of ${title}`} className="plain small">
          {() => <Details delivery={delivery} />}
        </DialogButton>
        {!isOff && (
          <button
            className="plain small"
            aria-label={`Send again: ${title}`}
            aria-disabled={resend.isPending}
            onClick={() => !resend.isPending && resend.mutate({ id })}
          >
            Send again
          </button>
        )}
      </td>
    </tr>
  );
}

export function DeliveryLog({ id }: { id: string }): JSX.Element {
  const webhooks = useAnswer(DashboardWebhooksDocument, { courseId: useCourse().id });
  const webhook = webhooks.data?.course?.webhooks.find((one) => one.id === id);
  const isOff = webhook?.enabled === false;
  const [chosen] = useQueryValue('status');
  const status = STATUSES.find((one) => one === chosen);
  const list = usePages(
    DashboardDeliveriesDocument,
    { id, status },
    (answer) => present(answer.webhook).deliveries,
    { keepsLast: true, refetchInterval: LOOK_AGAIN_MS },
  );
  useTitle('Deliveries');
  return (
    <Panel
      title="Deliveries"
      note={
        webhook && <span className="address">To {webhook.url}. They are kept for 30 days.</span>
      }
      actions={
        <Choice
          name="status"
          label="Status"
          usual="Any status"
          options={STATUSES.map((one) => [one, asWords(one)])}
        />
      }
    >
      {isOff && (
        <p className="notice warn">
          This webhook is off, so nothing is sent. A receiver turns it off by answering 410.
        </p>
      )}
      <Loaded query={list} empty={status ? 'None matches' : 'Nothing has been sent yet'}>
        {(deliveries) => (
          <Table label="Deliveries, the newest first" columns={['Event', 'Status', ACTIONS]}>
            {deliveries.map((delivery) => (
              <DeliveryRow key={delivery.id} delivery={delivery} isOff={isOff} />
            ))}
          </Table>
        )}
      </Loaded>
      <ShowMore list={list} />
    </Panel>
  );
}
