// /docs fills in a multipart form in its own way, so only a browser shows what it sends.
import { describe, expect, test } from 'vitest';
import { publish } from '../../api/classroom/exercises/versions.ts';
import { findExercise } from '../../grader/catalog/folders.ts';
import { useApp } from '../support/app.ts';
import { hasChromium } from '../support/browser.ts';
import { newClass, ok } from '../support/course.ts';
import { newVisitor, useBrowser } from '../support/pages.ts';

const FORM = 'multipart/form-data';

interface Operation {
  operationId: string;
  parameters?: { name: string }[];
  requestBody?: { content: object };
}

type Paths = Record<string, { post?: Operation }>;

describe.runIf(hasChromium)('/docs', () => {
  const service = useApp({ worker: false });
  const browser = useBrowser();

  test('each form is accepted as it is filled in', async () => {
    await publish(service().store, await findExercise('swap-values'), undefined);
    const { instructor } = await newClass(service());
    const paths: Paths = (await ok(instructor.get('/openapi.json'))).paths;
    const forms = Object.values(paths).flatMap(({ post }) =>
      post?.requestBody && FORM in post.requestBody.content ? post : [],
    );
    expect(forms.map(({ operationId }) => operationId)).toContain('submit');
    expect(paths['/v1/runs']?.post?.requestBody?.content).toHaveProperty([
      'application/json',
      'schema',
      'properties',
      'files',
    ]);

    await using page = await (await newVisitor(browser())).newPage();
    // It draws only the operations that are in view.
    await page.setViewportSize({ width: 800, height: 8000 });
    await page.setExtraHTTPHeaders({ authorization: `Bearer ${instructor.token}` });
    await page.goto(`${await service().address()}/docs`);
    for (const { operationId: name, parameters } of forms) {
      const operation = page.locator(`.opblock[id$="-${name}"]`);
      const heading = operation.locator('.opblock-summary-control');
      await heading.click();
      await operation.getByRole('button', { name: 'Try it out' }).click();
      await operation.getByLabel('Request content type').selectOption(FORM);
      if (parameters?.some((one) => one.name === 'wait')) {
        await operation.getByPlaceholder('wait').fill('0');
      }
      const [reply] = await Promise.all([
        page.waitForResponse((one) => one.request().method() === 'POST'),
        operation.getByRole('button', { name: 'Execute' }).click(),
      ]);
      expect(reply.request().headers()['content-type']).toContain(FORM);
      expect(reply.status(), `${name}: ${await reply.text()}`).toBeLessThan(300);
      await heading.click();
    }
  });
});
