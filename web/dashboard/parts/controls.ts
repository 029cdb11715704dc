// A form's controls, known by their labels.
import { flushSync } from 'react-dom';
import { nameOfField, usualLabel } from '../../ui/plain-words.ts';

type Control = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;
/** What each control holds. */
export type Values = Record<string, string | boolean>;

const FIELDS = ':is(input, select, textarea):is([name], .field > *)';
const NEVER_KEPT = '[readonly], [type=password], [type=file], [type=search], [type=hidden]';

function controlsOf(form: HTMLFormElement): Control[] {
  return [...form.querySelectorAll<Control>(FIELDS)].filter((control) => control.form === form);
}

export function labelOf(control: Control): string {
  const label = control.labels?.[0];
  const hint = label?.querySelector('small')?.textContent ?? '';
  return (control.ariaLabel ?? label?.textContent.replace(hint, '') ?? '').trim();
}

/** The control behind a field of the request: the one of that name, or else with that label. */
export function controlFor(form: HTMLFormElement, field: string): Control | undefined {
  const controls = controlsOf(form).filter(({ type }) => type !== 'radio');
  const named = controls.filter(({ name }) => name === nameOfField(field));
  return named.length === 1 ? named[0] : controls.find((one) => labelOf(one) === usualLabel(field));
}

function isTickable(control: Control): control is HTMLInputElement {
  return control.type === 'checkbox' || control.type === 'radio';
}

function keptControls(form: HTMLFormElement): Map<string, Control> {
  const kept = controlsOf(form).filter((control) => !control.matches(NEVER_KEPT));
  return new Map(kept.map((control) => [`${control.name} ${labelOf(control)}`, control]));
}

function valueOf(control: Control): string | boolean {
  return isTickable(control) ? control.checked : control.value;
}

export function valuesIn(form: HTMLFormElement): Values {
  return Object.fromEntries([...keptControls(form)].map(([key, one]) => [key, valueOf(one)]));
}

function offers(control: Control, value: string | boolean): boolean {
  return (
    !(control instanceof HTMLSelectElement) ||
    [...control.options].some((option) => option.value === value)
  );
}

/** Enters them as a person would, one by one, so that whatever follows a control hears of it. */
export function enter(form: HTMLFormElement, values: Values): void {
  for (const [key, value] of Object.entries(values)) {
    const control = keptControls(form).get(key);
    if (!control || valueOf(control) === value || !offers(control, value)) {
      continue;
    }
    flushSync(() => {
      if (typeof value === 'boolean') {
        control.click();
      } else {
        // React watches the element's own setter, and would take the value for one that it knows.
        Reflect.set(Reflect.getPrototypeOf(control) ?? control, 'value', value, control);
        control.dispatchEvent(new Event('change', { bubbles: true }));
      }
    });
  }
}
