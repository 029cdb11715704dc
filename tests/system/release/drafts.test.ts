import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import { afterEach, expect, test, vi } from 'vitest';
import { draftName, PLAYGROUND } from '../../../common/drafts.ts';
import { loneSource } from '../../../common/files.ts';
import { ViewerContext } from '../../../web/session/viewer.ts';
import { readCopy } from '../../../web/workbench/drafts/browser-copy.ts';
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

  // The editor's code has a reader of its own.
  const inAssignment = '01900000-0000-7000-8000-000000000002';
  for (const name of [
    draftName('sample-scale', undefined),
    draftName('sample-scale', inAssignment),
    draftName(PLAYGROUND, undefined),
  ]) {
    expect(readCopy(`${viewer.id}:${name}`).code?.text).toEqual(loneSource(drafts[name].text));
  }
});
