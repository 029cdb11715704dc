// A CodeRunner question as its XML gives it, with what it inherits from its prototype.
import { childOf, childrenOf, valueOf, type Element } from './xml.ts';

export interface Test {
  code: string;
  stdin: string;
  expected: string;
  extra: string;
  display: string;
  mark: number;
  isExample: boolean;
  hidesRest: boolean;
  isPrecheckOnly: boolean;
}

export interface AttachedFile {
  name: string;
  bytes: Buffer;
}

export interface Question {
  name: string;
  type: string;
  element: Element;
  /** A field of its own. */
  field(name: string): string;
  /** A field that comes from the prototype if it is left empty. */
  setting(name: string): string;
  /** Empty if it is that of a built-in type. */
  template: string;
  tests: Test[];
  supportFiles: AttachedFile[];
}

/** The precheck under which each test says whether it counts for the mark. */
const SELECTED_TESTS = 3;

function testOf(element: Element, question: Element): Test {
  const { mark = '1', hidden, useasexample, hiderestiffail, testtype } = element.attributes;
  return {
    code: valueOf(element, 'testcode'),
    stdin: valueOf(element, 'stdin'),
    // The first exports have `output` and `hidden`.
    expected: valueOf(element, childOf(element, 'output') ? 'output' : 'expected'),
    extra: valueOf(element, 'extra'),
    display: valueOf(element, 'display').trim() || (hidden === '1' ? 'HIDE' : 'SHOW'),
    mark: Number.parseFloat(mark),
    isExample: useasexample === '1',
    hidesRest: hiderestiffail === '1',
    isPrecheckOnly: testtype === '1' && Number(valueOf(question, 'precheck')) === SELECTED_TESTS,
  };
}

export function filesUnder(element: Element | undefined, holder: string): AttachedFile[] {
  return childrenOf(childOf(element, holder), 'file').map(({ attributes, text }) => ({
    name: attributes['name'] ?? '',
    bytes: Buffer.from(text, 'base64'),
  }));
}

/** Before version 3.1 there were two templates, and a switch. */
function templateOf(element: Element | undefined): string {
  if (!childOf(element, 'pertesttemplate')) {
    return valueOf(element, 'template');
  }
  const isCombined = Number(valueOf(element, 'enablecombinator')) !== 0;
  return valueOf(element, isCombined ? 'combinatortemplate' : 'pertesttemplate');
}

export function typeOf(element: Element): string {
  return (valueOf(element, 'coderunnertype') || valueOf(element, 'coderunner_type')).trim();
}

export function isPrototype(element: Element): boolean {
  return Number(valueOf(element, 'prototypetype') || valueOf(element, 'prototype_type')) > 0;
}

export function nameOf(element: Element): string {
  return valueOf(element, 'name').replaceAll(/\s+/g, ' ').trim() || 'Question';
}

export function questionOf(element: Element, prototype: Element | undefined): Question {
  return {
    name: nameOf(element),
    type: typeOf(element),
    element,
    field: (name) => valueOf(element, name),
    setting: (name) => (valueOf(element, name) || valueOf(prototype, name)).trim(),
    template: templateOf(element) || templateOf(prototype),
    tests: childrenOf(childOf(element, 'testcases'), 'testcase').map((test) =>
      testOf(test, element),
    ),
    supportFiles: [...filesUnder(prototype, 'testcases'), ...filesUnder(element, 'testcases')],
  };
}
