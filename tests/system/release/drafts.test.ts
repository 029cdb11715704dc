import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import { afterEach, expect, test, vi } from 'vitest';
import { ViewerContext } from '../../../web/session/viewer.ts';
import { RELEASES } from './releases.ts';

afterEach(() => vi.unstubAllGlobals());

test.each(RELEASES)('a draft that a browser kept under $name opens', async (release) => {
  const { viewer, localStorage, drafts } = release.json('drafts.json');
  vi.stubGlobal('window', { localStorage: { getItem: (key: string) => localStorage[key] } });
  vi.stubGlobal('addEventListener', () => {});
  // It listens to the window as it loads.
  const { useDraft } = await import('../../../web/workbench/use-draft.ts');

  const opened: Record<string, unknown> = {};
  function Reader({ name }: { name: string }) {
    opened[name] = useDraft(name, 'the starter');
    return null;
  }
  const readers = Object.keys(drafts).map((name) => createElement(Reader, { name, key: name }));
  renderToString(createElement(ViewerContext, { value: viewer }, readers));
  expect(opened).toMatchObject(drafts);
});
