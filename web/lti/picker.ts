// The picker works as a plain form. This adds the filter and the count, and suggests a time zone.
import { BROWSER_ZONE } from '../ui/format.ts';

function suggestZone(select: HTMLSelectElement): void {
  if (![...select.options].some(({ value }) => value === BROWSER_ZONE)) {
    select.add(new Option(BROWSER_ZONE));
  }
  select.value = BROWSER_ZONE;
}

export function enhancePicker(form: HTMLFormElement): void {
  const filter = form.querySelector<HTMLInputElement>('#filter');
  const status = form.querySelector('#chosen');

  function update(): void {
    const words = filter?.value.toLowerCase().split(/\s+/) ?? [];
    for (const row of form.querySelectorAll<HTMLElement>('tbody tr')) {
      row.hidden = !words.every((word) => row.textContent.toLowerCase().includes(word));
    }
    status?.replaceChildren(`${form.querySelectorAll('[name=exercise]:checked').length} chosen`);
  }
  form.addEventListener('input', update);
  filter?.addEventListener('keydown', (event) => event.key === 'Enter' && event.preventDefault());
  form.querySelectorAll<HTMLSelectElement>('[data-unchosen]').forEach(suggestZone);
  update();
}
