import { useRef, type JSX } from 'react';
import {
  DashboardCreateSectionDocument,
  DashboardDeleteSectionDocument,
  DashboardRenameSectionDocument,
} from '../../api/operations.generated.ts';
import { useChange } from '../../api/queries.ts';
import { Field } from '../../ui/field.tsx';
import { AsOpened } from '../parts/as-opened.tsx';
import { ChangeForm } from '../parts/change-form.tsx';
import { Confirm } from '../parts/confirm.tsx';
import { DialogButton } from '../parts/dialog-button.tsx';
import { useCourse, type Course } from '../state/course.ts';

function RenameForm({
  section: { id, name, revision: ifRevision },
  onDone,
}: {
  section: Course['sections'][number];
  onDone: () => void;
}): JSX.Element {
  const change = useChange(DashboardRenameSectionDocument);
  return (
    <ChangeForm
      change={change}
      action="Save"
      onCancel={onDone}
      onSubmit={(typed) =>
        change.mutate({ id, name: typed('name'), ifRevision }, { onSuccess: onDone })
      }
    >
      <Field label="Name">
        <input name="name" required defaultValue={name} />
      </Field>
    </ChangeForm>
  );
}

export function Sections(): JSX.Element {
  const { id: courseId, sections } = useCourse();
  const create = useChange(DashboardCreateSectionDocument);
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <ul className="bare entries">
        {sections.map(({ id, name, revision }) => (
          <li key={id} className="row spread">
            {name}
            <div>
              <DialogButton label="Rename" title={`Rename ${name}`} className="plain small">
                {(close) => (
                  <AsOpened latest={{ id, name, revision }}>
                    {(opened) => <RenameForm section={opened} onDone={close} />}
                  </AsOpened>
                )}
              </DialogButton>
              <DialogButton label="Delete" title={`Delete ${name}`} className="plain small">
                {(close) => (
                  <Confirm
                    operation={DashboardDeleteSectionDocument}
                    variables={{ id }}
                    action="Delete the section"
                    onDone={close}
                  >
                    Its members stay in the course, in no section.
                  </Confirm>
                )}
              </DialogButton>
            </div>
          </li>
        ))}
      </ul>
      <ChangeForm
        change={create}
        action="Add the section"
        onSubmit={(typed) =>
          create.mutate(
            { courseId, name: typed('name') },
            { onSuccess: () => input.current?.form?.reset() },
          )
        }
      >
        <Field
          label="New section"
          hint="Such as a lab group. A roster's Section column makes them too."
        >
          <input ref={input} name="name" required />
        </Field>
      </ChangeForm>
    </>
  );
}
