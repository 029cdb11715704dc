// Builds a batch of candidates together, and runs a case for each of them.
import type { FileSet } from '../../common/files.ts';
import type { Supervisor } from '../../sandbox/protocol/supervisor.ts';
import { HARNESSES } from '../../sandbox/protocol/harnesses.ts';
import type { Compiled } from '../../sandbox/run/build.ts';
import {
  compileChoices,
  linkChoices,
  runChoices,
  SIFTERS,
  type Choice,
  type ChoiceLimits,
  type ChoiceRun,
  type Sifter,
} from '../../sandbox/run/choices.ts';
import type { Plan, PlannedCase } from '../grading/plan.ts';
import { howToRun } from '../grading/run-case.ts';
import { withTestCode } from '../grading/test-code.ts';
import { combine, optionsAtFault } from './combine.ts';
import { edited, type Candidate, type Draft } from './draft.ts';

/** What every step of one search works with. */
export interface Workshop {
  jail: Supervisor;
  plan: Plan;
  driverFor(planned: PlannedCase): Promise<Compiled | undefined>;
  /** What is left of the search's processor time. */
  millisecondsLeft(): number;
}

export interface Run {
  planned: PlannedCase;
  sifter: Sifter;
  limits: Omit<ChoiceLimits, 'totalCpuMs'>;
}

interface Built {
  objects: Buffer[];
  /** Those that gcc refused have none. */
  choices: Map<Candidate, Choice>;
  libraries: Map<Compiled | undefined, Buffer | undefined>;
}

/** gcc names an undeclared variable only once in each function. */
const MOST_COMPILES = 4;

async function build(
  { jail, plan }: Workshop,
  draft: Draft,
  candidates: Candidate[],
  { planned, sifter }: Run,
): Promise<Built | undefined> {
  let living = candidates;
  for (let attempt = 0; attempt < MOST_COMPILES; attempt += 1) {
    const { sources, choices } = combine(draft, living);
    const made = await compileChoices(jail, sifter, withTestCode(sources, planned), plan.build);
    if (typeof made !== 'string') {
      return { objects: made, choices, libraries: new Map() };
    }
    const refused = optionsAtFault(made);
    const rest = living.filter(
      (one) => !choices.get(one)?.some(([, option]) => refused.has(option)),
    );
    if (rest.length === living.length) {
      break;
    }
    living = rest;
  }
  return undefined;
}

async function runBuilt(
  workshop: Workshop,
  built: Built,
  choices: Choice[],
  { planned, sifter, limits }: Run,
): Promise<ChoiceRun[]> {
  const { jail, plan } = workshop;
  const driver = await workshop.driverFor(planned);
  if (!built.libraries.has(driver)) {
    const objects = [...built.objects, ...(driver?.objects[HARNESSES[SIFTERS[sifter]].lane] ?? [])];
    built.libraries.set(driver, await linkChoices(jail, objects));
  }
  const library = built.libraries.get(driver);
  const runs: ChoiceRun[] = [];
  const groups = planned.invocation.collect.length > 0 ? choices.map((one) => [one]) : [choices];
  for (const group of groups) {
    const totalCpuMs = workshop.millisecondsLeft();
    if (!library || group.length === 0 || totalCpuMs <= 0) {
      break;
    }
    const sifting = {
      ...howToRun(planned),
      sifter,
      library,
      limits: plan.rules.limits,
      isStrict: sifter === 'valgrind' && plan.rules.leaks === 'strict',
      asTerminal: SIFTERS[sifter] === 'plain' && plan.rules.prompts === 'ignore',
    };
    const made = await runChoices(jail, sifting, group, { ...limits, totalCpuMs });
    runs.push(...made);
    if (made.length < group.length) {
      break;
    }
  }
  return runs;
}

function cached<Value>(values: Map<string, Value>, key: string, make: () => Value): Value {
  const value = values.get(key) ?? make();
  values.set(key, value);
  return value;
}

/** A case that brings its own code needs its own build. */
function buildKey({ sifter, planned }: Run): string {
  return `${sifter} ${planned.code ?? ''}`;
}

/** Returns a function that runs a case on the draft as it stands. */
export function draftRunner(
  workshop: Workshop,
  draft: Draft,
): (run: Run) => Promise<ChoiceRun | undefined> {
  const builds = new Map<string, Promise<Built | undefined>>();
  return async (run) => {
    const built = await cached(builds, buildKey(run), () => build(workshop, draft, [], run));
    return built && (await runBuilt(workshop, built, [[]], run))[0];
  };
}

function withoutSites(sources: FileSet): Draft {
  return { sources, sites: {}, candidates: [] };
}

/**
 * Returns a function that runs a case on some candidates. Each build holds those that are `living`
 * when it is first needed. One that does not compile, or that time ran out for, has no run.
 */
export function batchRunner(
  workshop: Workshop,
  draft: Draft,
): (run: Run, wanted: Candidate[], living: Candidate[]) => Promise<Map<Candidate, ChoiceRun>> {
  const builds = new Map<string, Promise<Built | undefined>>();
  const loners = new Map<Candidate, ReturnType<typeof draftRunner>>();
  return async (run, wanted, living) => {
    const runs = new Map<Candidate, ChoiceRun>();
    const together = living.filter(({ changes }) => changes);
    const built =
      wanted.some(({ changes }) => changes) &&
      (await cached(builds, buildKey(run), () => build(workshop, draft, together, run)));
    if (built) {
      const present = wanted.filter((one) => built.choices.has(one));
      const choices = present.map((one) => built.choices.get(one) ?? []);
      const made = await runBuilt(workshop, built, choices, run);
      present.forEach((one, index) => made[index] && runs.set(one, made[index]));
    }
    for (const loner of wanted.filter(({ changes }) => !changes)) {
      const runAlone =
        loners.get(loner) ?? draftRunner(workshop, withoutSites(edited(draft.sources, loner)));
      loners.set(loner, runAlone);
      const made = workshop.millisecondsLeft() > 0 && (await runAlone(run));
      if (made) {
        runs.set(loner, made);
      }
    }
    return runs;
  };
}
