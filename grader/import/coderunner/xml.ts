// Reads XML as a tree. No entity is expanded but the five that XML itself defines.
import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { z } from 'zod';
import { ImportError } from '../imported.ts';

export interface Element {
  name: string;
  attributes: Record<string, string>;
  children: Element[];
  /** Its own, without that of its children. */
  text: string;
}

const MOST_TAGS = 2_000_000;
const ENTITIES: Record<string, string> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };

const nodesSchema = z.array(z.record(z.string(), z.unknown()));
const attributesSchema = z.record(z.string(), z.string()).default({});

/** For `#65` or `#x41`. */
export function numberedCharacter(reference: string): string {
  const code = Number(reference.replace(/^#x/i, '0x').replace('#', ''));
  return code > 0 && code <= 0x10ffff ? String.fromCodePoint(code).toWellFormed() : '\ufffd';
}

function unescaped(text: string): string {
  return text.replaceAll(
    /&(lt|gt|amp|quot|apos|#\d+|#x[\da-fA-F]+);/g,
    (_, name: string) => ENTITIES[name] ?? numberedCharacter(name),
  );
}

function elementOf(name: string, content: unknown, attributes?: unknown): Element {
  const element: Element = {
    name,
    attributes: attributesSchema.parse(attributes),
    children: [],
    text: '',
  };
  for (const [key, value] of Object.entries(element.attributes)) {
    element.attributes[key] = unescaped(value);
  }
  for (const { ':@': own, ...node } of nodesSchema.parse(content)) {
    for (const [tag, inner] of Object.entries(node)) {
      if (tag === '#text') {
        element.text += unescaped(String(inner));
      } else if (tag === '#cdata') {
        element.text += z.string().default('').parse(nodesSchema.parse(inner)[0]?.['#text']);
      } else {
        element.children.push(elementOf(tag, inner, own));
      }
    }
  }
  return element;
}

function hasTooManyTags(text: string): boolean {
  return text.matchAll(/</g).drop(MOST_TAGS).next().done !== true;
}

/** The document, whose child is the root element. */
export function parseXml(source: string): Element {
  const text = source.trimStart();
  if (/<!ENTITY/.test(text.split(/<quiz[\s>]/, 1)[0] ?? '')) {
    throw new ImportError('it declares XML entities, which Moodle never does. They are not read.');
  }
  if (hasTooManyTags(text)) {
    throw new ImportError('it holds too much XML. Export it in parts.');
  }
  const validity = XMLValidator.validate(text);
  if (validity !== true) {
    const { line, msg } = validity.err;
    const reason = msg.startsWith("Invalid '[") ? 'It ends too soon.' : msg.slice(0, 200);
    const place = reason === msg ? ` at line ${line}` : '';
    throw new ImportError(`this is not well-formed XML${place}. ${reason}`);
  }
  const parser = new XMLParser({
    preserveOrder: true,
    processEntities: false,
    trimValues: false,
    parseTagValue: false,
    ignoreAttributes: false,
    ignorePiTags: true,
    attributeNamePrefix: '',
    cdataPropName: '#cdata',
  });
  try {
    return elementOf('', parser.parse(text));
  } catch (error) {
    throw new ImportError(`its XML cannot be read. ${error instanceof Error ? error.message : ''}`);
  }
}

export function childrenOf(parent: Element | undefined, name: string): Element[] {
  return parent?.children.filter((child) => child.name === name) ?? [];
}

export function childOf(parent: Element | undefined, name: string): Element | undefined {
  return parent?.children.find((child) => child.name === name);
}

/** Moodle wraps some values in a `<text>`, and not others. */
export function valueOf(parent: Element | undefined, name: string): string {
  const child = childOf(parent, name);
  const text = (childOf(child, 'text') ?? child)?.text ?? '';
  return child?.children.length === 0 && text.trim() === '' ? '' : text;
}
