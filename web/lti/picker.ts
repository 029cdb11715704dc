// The picker works as a plain form. This adds the filter, the count and the time zone.

export function enhancePicker(form: HTMLFormElement): void {
  const input = (selector: string): HTMLInputElement | null =>
    form.querySelector(`input${selector}`);
  const [filter, dueLocal, dueAt] = [
    input('#filter'),
    input('[name=dueLocal]'),
    input('[name=dueAt]'),
  ];
  const status = form.querySelector('#chosen');

  function update(): void {
    const words = filter?.value.toLowerCase().split(/\s+/) ?? [];
    for (const row of form.querySelectorAll<HTMLElement>('tbody tr')) {
      row.hidden = !words.every((word) => row.textContent.toLowerCase().includes(word));
    }
    status?.replaceChildren(`${form.querySelectorAll('[name=exercise]:checked').length} chosen`);
    dueAt?.setAttribute('value', dueLocal?.value ? (new Date(dueLocal.value).toJSON() ?? '') : '');
  }
  form.addEventListener('input', update);
  filter?.addEventListener('keydown', (event) => event.key === 'Enter' && event.preventDefault());
  update();
}
