// Asks the rules for causes, and gives each fault to the cause that accounts for it.
import { samePlace, type Finding } from '../../sandbox/finding.ts';
import { cpuBudget } from './budget.ts';
import { unexplained, type Explanation } from './explanation.ts';
import { tryRule } from './failures.ts';
import { linksTo } from './links.ts';
import { bestCandidate } from './ranking.ts';
import { COMPILE_ERROR_RULES, FAULT_RULES, SOURCE_RULES } from './rules/order.ts';
import { BAD_ADDRESS, RUNS_ON, type Cause, type Scene } from './rules/rule.ts';
import type { Group, Symptom } from './symptoms.ts';
import { onLine } from './syntax/queries.ts';

/** Rules that have not run by then are passed over. */
const RULES_BUDGET_MS = 1500;

/** A rule that follows a value or a call can end up in provided code, which is never to blame. */
function isStudents({ at }: Cause, { files }: Scene): boolean {
  return files.includes(at.file);
}

/** A few findings of each tool and kind, for the rules to look at. */
function witnessesIn(symptoms: Symptom[]): Finding[] {
  // A long overrun in another case can land, by chance, in a block that was freed.
  const [lead] = symptoms;
  const agreeing = symptoms
    .filter((one) => one.case?.name === lead?.case?.name || one.finding.kind === lead?.finding.kind)
    .map(({ finding }) => finding);
  // valgrind sees the overrun of a library call a byte at a time, and ASan sees its whole length.
  const isSeenBetter = ({ tool, kind }: Finding): boolean =>
    tool === 'valgrind' &&
    kind === 'out-of-bounds' &&
    agreeing.some((other) => other.tool === 'asan' && other.kind === kind && other.block);
  const telling = agreeing.filter((finding) => !isSeenBetter(finding));
  return [...Map.groupBy(telling, ({ tool, kind }) => `${tool} ${kind}`).values()].flatMap(
    (findings) => findings.slice(0, 3),
  );
}

/** Whatever is worked out from an unset part of a block is rubbish too. */
function withItsFallout(cause: Cause, { kind, origin }: Finding, { program }: Scene): Cause {
  const what = onLine(program, origin).filter((one) => one.kind === 'call');
  return kind === 'uninitialised-value'
    ? { spoils: { what, seenAs: [...BAD_ADDRESS, ...RUNS_ON] }, ...cause }
    : cause;
}

function causesOfFault(group: Group, scene: Scene, inTime: () => boolean): Explanation[] {
  const visible = group.filter((symptom) => !symptom.case?.hidden);
  const secret = visible.length === 0;
  const faults = witnessesIn(secret ? group : visible);
  return FAULT_RULES.flatMap((rule) => {
    for (const fault of faults.filter(inTime)) {
      const cause = tryRule(rule.name, () => rule(fault, scene));
      if (cause && isStudents(cause, scene)) {
        return { cause: withItsFallout(cause, fault, scene), secret, symptoms: [] };
      }
    }
    return [];
  });
}

/** These can share a line with any cause, and are no evidence for it. */
const ABOUT_THE_STATEMENT = ['-Wmisleading-indentation', '-Wdangling-else', '-Wunused-variable'];

function objectsTo(
  { kind, place, severity, message, option = '' }: Finding,
  { at, echo }: Cause,
  built: boolean,
): boolean {
  // It says why nothing ran, which no cause on its line does.
  if (kind === 'warnings-refused') {
    return false;
  }
  if (ABOUT_THE_STATEMENT.includes(option)) {
    return false;
  }
  const echoes = echo !== undefined && place?.file === at.file && message.includes(echo);
  return echoes || (samePlace(place, at) && (severity === 'error' || built));
}

/** The causes that the source shows, each with what gcc said of it. */
function causesInSource(scene: Scene, inTime: () => boolean): Explanation[] {
  const built = scene.messages.every(({ severity }) => severity !== 'error');
  const explanations: Explanation[] = [];

  for (const rule of built ? SOURCE_RULES : COMPILE_ERROR_RULES) {
    const causes = inTime() ? tryRule(rule.name, () => rule(scene)) : [];
    const ifPassed = { ...scene, faults: [], failed: false, wrongAnswer: false };
    const certain = causes?.length ? tryRule(rule.name, () => rule(ifPassed)) : [];
    for (const cause of causes?.filter((one) => isStudents(one, scene)) ?? []) {
      // A variable that an earlier mistake spoils is no second mistake.
      const known = explanations.find(
        (one) =>
          samePlace(one.cause?.at, cause.at) ||
          one.cause?.spoils?.what.some((subject) => subject === cause.at),
      );
      const isGuess = !certain?.some(({ at }) => samePlace(at, cause.at));
      const explanation = known ?? { cause, secret: false, symptoms: [], isGuess };
      const objections = scene.messages.filter((message) => objectsTo(message, cause, built));
      explanation.symptoms.push(...objections.map((finding) => ({ finding })));
      if (!known) {
        explanations.push(explanation);
      }
    }
  }
  return explanations;
}

function isSameCause({ cause: left }: Explanation, { cause: right }: Explanation): boolean {
  return left !== undefined && left.id === right?.id && samePlace(left.at, right.at);
}

/** Only one fault is kept of a hidden case, so it may have had any other. */
function mayShareACase(left: Group, right: Group): boolean {
  return (
    right.every((one) => one.case?.hidden) ||
    left.some((one) => right.some((other) => one.case?.name === other.case?.name))
  );
}

/** `warnings` are candidates too. One that accounts for no fault is not returned. */
export function findCauses(scene: Scene, groups: Group[], warnings: Explanation[]): Explanation[] {
  const inTime = cpuBudget(RULES_BUDGET_MS);
  const inSource = causesInSource(scene, inTime);
  const faults = groups.map((group) => ({ group, ofFault: causesOfFault(group, scene, inTime) }));
  const explanations = [...inSource];

  for (const { group, ofFault } of faults) {
    const leadsHere = linksTo(group[0].finding, scene);
    const isLinked = ({ cause }: Explanation): boolean =>
      cause !== undefined && inTime() && leadsHere(cause);
    const ofOtherFaults = faults
      .filter((other) => other.group !== group && mayShareACase(other.group, group))
      .flatMap((other) => bestCandidate({ ...other, inSource: [], upstream: [] }) ?? []);
    const best =
      bestCandidate({
        inSource: inSource.filter(isLinked),
        ofFault,
        upstream: [...ofOtherFaults, ...warnings].filter(isLinked),
      }) ?? unexplained([]);
    const known = explanations.find((one) => one === best || isSameCause(one, best));
    (known ?? best).symptoms.push(...group);
    if (!known) {
      explanations.push(best);
    }
  }
  return explanations;
}
