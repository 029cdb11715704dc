// Asks the rules for causes, and gives each fault to the cause that accounts for it.
import { samePlace, type Finding } from '../../sandbox/finding.ts';
import { cpuBudget } from './budget.ts';
import { tryRule } from './failures.ts';
import { linksTo } from './links.ts';
import { COMPILE_ERROR_RULES, FAULT_RULES, SOURCE_RULES } from './rules/order.ts';
import type { Cause, Scene } from './rules/rule.ts';
import type { Group, Symptom } from './symptoms.ts';

/** A cause, or none that is known, with all that it accounts for. */
export interface Explanation {
  cause: Cause | undefined;
  /** The cause was worked out from a hidden case, so its explanation may hold hidden values. */
  secret: boolean;
  symptoms: Symptom[];
  /** Only for the cause of a compiler's message. */
  title?: string;
}

export function findingsIn({ symptoms }: Explanation): Finding[] {
  return symptoms.map(({ finding }) => finding);
}

/** Was it found by a rule, and not read off a compiler's message? */
export function isMisconception(explanation: Explanation): boolean {
  return explanation.cause !== undefined && explanation.title === undefined;
}

export function unexplained(symptoms: Symptom[]): Explanation {
  return { cause: undefined, secret: false, symptoms: [...symptoms] };
}

/** Rules that have not run by then are passed over. */
const RULES_BUDGET_MS = 1500;

/** A rule that follows a value or a call can end up in provided code, which is never to blame. */
function isStudents({ at }: Cause, { files }: Scene): boolean {
  return files.includes(at.file);
}

function causeOfFault(
  group: Group,
  scene: Scene,
  inTime: () => boolean,
): Pick<Explanation, 'cause' | 'secret'> {
  const visible = group.filter((symptom) => !symptom.case?.hidden);
  const candidates = visible.length > 0 ? visible : group;
  // A long overrun in another case can land, by chance, in a block that was freed.
  const [lead] = candidates;
  const agreeing = candidates.filter(
    (one) => one.case?.name === lead?.case?.name || one.finding.kind === lead?.finding.kind,
  );
  const witnesses = Map.groupBy(agreeing, ({ finding }) => `${finding.tool} ${finding.kind}`);
  const faults = [...witnesses.values()].flatMap((symptoms): Finding[] =>
    symptoms.slice(0, 3).map(({ finding }) => finding),
  );
  for (const rule of FAULT_RULES) {
    const cause = faults
      .values()
      .filter(inTime)
      .map((fault) => tryRule(rule.name, () => rule(fault, scene)))
      .find((one) => one && isStudents(one, scene));
    if (cause) {
      return { cause, secret: visible.length === 0 };
    }
  }
  return { cause: undefined, secret: visible.length === 0 };
}

function objectsTo(
  { kind, place, severity, message }: Finding,
  { at, echo }: Cause,
  built: boolean,
): boolean {
  // It says why nothing ran, which no cause on its line does.
  if (kind === 'warnings-refused') {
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
    for (const cause of causes?.filter((one) => isStudents(one, scene)) ?? []) {
      // The same mistake made on four lines is one lesson.
      const known = explanations.find(
        (explanation) =>
          explanation.cause?.id === cause.id || samePlace(explanation.cause?.at, cause.at),
      );
      const explanation = known ?? { cause, secret: false, symptoms: [] };
      const objections = scene.messages.filter((message) => objectsTo(message, cause, built));
      explanation.symptoms.push(...objections.map((finding) => ({ finding })));
      if (!known) {
        explanations.push(explanation);
      }
    }
  }
  return explanations;
}

export function findCauses(scene: Scene, groups: Group[]): Explanation[] {
  const inTime = cpuBudget(RULES_BUDGET_MS);
  const explanations = causesInSource(scene, inTime);
  for (const group of groups) {
    const { finding } = group[0];
    const linkOf = linksTo(finding, scene);
    const consequence = explanations.find(({ cause }) => cause && linkOf(cause) === 'data');
    const found = consequence ?? causeOfFault(group, scene, inTime);
    const known =
      consequence ??
      explanations.find(
        ({ cause }) => cause && cause.id === found.cause?.id && samePlace(cause.at, found.cause.at),
      );
    if (known) {
      known.symptoms.push(...group);
    } else {
      explanations.push({ ...found, symptoms: [...group] });
    }
  }
  return explanations;
}
