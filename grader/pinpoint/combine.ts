// Writes one program that holds many edits, each of which a run can switch on.
import type { FileSet } from '../../common/files.ts';
import { CHOOSE, OPTION, type Choice } from '../../sandbox/run/choices.ts';
import type { Candidate, Draft } from './draft.ts';
import { applied } from './edits/edit.ts';
import { encloses, type Site } from './sites.ts';

/** For each site, the number of each of its options, by the option's text. */
type Options = Map<Site, Map<string, number>>;

export interface Combined {
  sources: FileSet;
  choices: Map<Candidate, Choice>;
}

/** gcc then names the option in any error that it has. */
function marked(text: string, option: number): string {
  return `\n#line 1 "option-${option}"\n${text}\n#line 1 "own"\n`;
}

export function optionsAtFault(messages: string): Set<number> {
  return new Set(messages.match(/(?<=^option-)\d+(?=:\d)/gm)?.map(Number));
}

/** The site's own code comes first, so that it pays for one test however many options there are. */
function withOptions(
  { number, kind, cast }: Site,
  own: string,
  options: [string, number][],
): string {
  const arms: [test: string, text: string][] = [
    [`!${CHOOSE}(${number})`, own],
    ...options.map(([text, option]): [string, string] => [
      `${OPTION} == ${option}`,
      marked(text, option),
    ]),
  ];
  if (kind !== 'value') {
    return `{ ${arms.map(([test, text]) => `if (${test}) { ${text} }`).join(' else ')} }`;
  }
  const values = arms.map(([test, text], index) =>
    index < options.length ? `${test} ? ${cast}(${text}) : ` : `(${test}, ${cast}(${text}))`,
  );
  return `(${values.join('')})`;
}

function written(source: string, sites: Site[], options: Options): string {
  const ordered = sites.toSorted(
    (a, b) =>
      a.start - b.start || Number(b.kind === 'gap') - Number(a.kind === 'gap') || b.end - a.end,
  );
  let next = 0;
  function textOf(outer: Site | undefined): string {
    let text = '';
    let offset = outer?.start ?? 0;
    for (let site = ordered[next]; site; site = ordered[next]) {
      if (outer && (outer.kind === 'gap' || !encloses(outer, site))) {
        break;
      }
      next += 1;
      text += source.slice(offset, site.start);
      text += withOptions(site, textOf(site), [...(options.get(site) ?? [])]);
      offset = site.end;
    }
    return text + source.slice(offset, outer?.end);
  }
  return textOf(undefined);
}

/** With no candidates it has every site, to learn which of them each case reaches. */
export function combine({ sources, sites }: Draft, candidates: Candidate[]): Combined {
  const options: Options = new Map();
  let count = 0;
  const choices = new Map(
    candidates.map((candidate): [Candidate, Choice] => [
      candidate,
      [...(candidate.changes ?? [])].map(([site, replacements]) => {
        const own = sources[candidate.file]?.slice(site.start, site.end) ?? '';
        const text =
          site.kind === 'gap'
            ? replacements.map((one) => one.text).join('')
            : applied(own, replacements, site.start);
        const known = options.get(site) ?? new Map<string, number>();
        const option = known.get(text) ?? (count += 1);
        options.set(site, known.set(text, option));
        return [site.number, option];
      }),
    ]),
  );
  const isNeeded = (site: Site): boolean =>
    candidates.length === 0 || options.has(site) || site.countsSteps === true;
  const files = Object.entries(sources).map(([file, source]): [string, string] => [
    file,
    written(source, sites[file]?.filter(isNeeded) ?? [], options),
  ]);
  return { sources: Object.fromEntries(files), choices };
}
