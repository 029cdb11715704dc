import type { JSX } from 'react';
import { present, SITE } from '../../api/client.ts';
import {
  DashboardApiKeysDocument,
  DashboardCreateApiKeyDocument,
  DashboardRevokeApiKeyDocument,
} from '../../api/operations.generated.ts';
import { useChange, usePages } from '../../api/queries.ts';
import { Field } from '../../ui/field.tsx';
import { Loaded, ShowMore } from '../../ui/states.tsx';
import { ChangeForm } from '../parts/change-form.tsx';
import { Confirm } from '../parts/confirm.tsx';
import { DialogButton } from '../parts/dialog-button.tsx';
import { Panel } from '../parts/panel.tsx';
import { CredentialFields, credentialFrom, CredentialTable, ShownOnce } from '../parts/secrets.tsx';
import { useCourse } from '../state/course.ts';

function accessOf({ readOnly }: { readOnly: boolean }): string {
  return readOnly ? 'Reads only' : 'Reads and changes';
}

function NewKey(): JSX.Element {
  const { id: courseId } = useCourse();
  const change = useChange(DashboardCreateApiKeyDocument);
  const issued = change.data?.createApiKey;
  return issued ? (
    <ShownOnce label="The key" secret={issued.token}>
      Send it as <code>Authorization: Bearer KEY</code>. It stops working if you stop teaching this
      course.
    </ShownOnce>
  ) : (
    <ChangeForm
      change={change}
      action="Make the key"
      onSubmit={(typed) => {
        const input = { ...credentialFrom(typed), readOnly: typed('readOnly') === 'true' };
        change.mutate({ courseId, input });
      }}
    >
      <CredentialFields longest="Until it is revoked" />
      <Field label="Access" hint="Either kind can read every student's code and grades.">
        <select name="readOnly">
          {[true, false].map((readOnly) => (
            <option key={String(readOnly)} value={String(readOnly)}>
              {accessOf({ readOnly })}
            </option>
          ))}
        </select>
      </Field>
    </ChangeForm>
  );
}

export function ApiKeys(): JSX.Element {
  const { id: courseId } = useCourse();
  const list = usePages(
    DashboardApiKeysDocument,
    { courseId },
    ({ course }) => present(course).apiKeys,
  );
  return (
    <Panel
      title="API keys"
      note={
        <>
          A key lets another system use{' '}
          <a href={new URL('docs', SITE).href} target="_blank">
            REST
          </a>{' '}
          or{' '}
          <a href={new URL('graphiql/', SITE).href} target="_blank">
            GraphQL
          </a>{' '}
          for this course alone, while its maker teaches it. The course's id is{' '}
          <code>{courseId}</code>.
        </>
      }
      actions={<DialogButton label="New key">{() => <NewKey />}</DialogButton>}
    >
      <Loaded query={list} empty="There is no key">
        {(keys) => (
          <CredentialTable
            label="API keys"
            rows={keys}
            noteOn={accessOf}
            revoking={({ id }, name) => (
              <DialogButton label="Revoke" title={`Revoke ${name}`} className="plain small">
                {(close) => (
                  <Confirm
                    operation={DashboardRevokeApiKeyDocument}
                    variables={{ id }}
                    action="Revoke it"
                    onDone={close}
                  >
                    Whatever uses this key loses its access at once.
                  </Confirm>
                )}
              </DialogButton>
            )}
          />
        )}
      </Loaded>
      <ShowMore list={list} />
    </Panel>
  );
}
