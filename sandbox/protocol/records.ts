// Reads what a driver reported. supervisor/harness/records.c writes it.
import { parseMisread, type RecordedMisread } from '../reading.ts';
import { outputText } from '../output-text.ts';

export interface Observation {
  label: string;
  value: string;
}

export interface ListedCase {
  position: number;
  weight: number;
  name: string;
  note: string;
}

export interface Records {
  inputs: string[];
  observations: Observation[];
  cases: ListedCase[];
  /** The driver got to the end of the case. */
  finished: boolean;
  allocationFailed: boolean;
  /** Files that it set out to read. The sanitizers' lane does not note them. */
  opened: string[];
  notFound: string[];
  /** Only the sanitizers' lane notes these. */
  misreads: RecordedMisread[];
  /** How a comparator contradicted itself, and its `file:line`. */
  comparator: { contradiction: string; place: string } | null;
  /** Why the library could not be loaded, if it could not. */
  loadError: string | null;
}

function unescape(field: string): string {
  return field.replaceAll(/\\(.)/g, (_, code: string) => ({ n: '\n', t: '\t' })[code] ?? code);
}

export function parseRecords(bytes: Buffer, tag: string): Records {
  const records: Records = {
    inputs: [],
    observations: [],
    cases: [],
    finished: false,
    allocationFailed: false,
    opened: [],
    notFound: [],
    misreads: [],
    comparator: null,
    loadError: null,
  };
  const wholeLines = outputText(bytes).split('\n').slice(0, -1);
  for (const line of wholeLines.filter((text) => text.startsWith(`${tag}\t`))) {
    const [, type, first = '', second = '', third = '', fourth = '', ...rest] = line
      .split('\t')
      .map(unescape);
    if (type === 'input') {
      records.inputs.push(first);
    } else if (type === 'observation') {
      records.observations.push({ label: first, value: second });
    } else if (type === 'case') {
      records.cases.push({
        position: Number(first),
        weight: Number(second),
        name: third,
        note: fourth,
      });
    } else if (type === 'unloadable') {
      records.loadError = first;
    } else if (type === 'allocation-failed') {
      records.allocationFailed = true;
    } else if (type === 'opened') {
      records.opened.push(first);
    } else if (type === 'not-found') {
      records.notFound.push(first);
    } else if (type === 'misread') {
      records.misreads.push(...parseMisread([first, second, third, fourth, ...rest]));
    } else if (type === 'comparator') {
      records.comparator ??= { contradiction: first, place: second };
    } else if (type === 'finished') {
      records.finished = true;
    }
  }
  return records;
}
