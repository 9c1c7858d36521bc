// Repeats the evaluation until a pass has assumed nothing that it later finds to be wrong.
import { heartbeat } from '../heartbeat.js';
import { Lessons, type PatternLessons } from '../interpret/lessons.js';
import { LimitExceeded } from '../interpret/limits.js';
import type { Model } from '../model/model.js';
import type { Parse } from '../syntax/tree.js';
import type { FileTree } from '../workspace/tree.js';
import { evaluateAll, modelOf } from './evaluate.js';
import { type GradleHindsight, GradleRun } from './run.js';
import type { StyleReader } from './styles.js';

/** A pass that learns something early is given up. Later it runs on, to learn the rest in one go. */
const MOST_STEPS_GIVEN_UP = 16_000;

class GivenUp extends Error {}

const hindsightOfModel = new WeakMap<Model, GradleHindsight>();

const noHindsight = (): GradleHindsight => ({
  volatile: new Lessons(),
  mutated: new Lessons(),
  contested: new Set(),
  overwritten: new Lessons(),
  blindWrites: new Lessons(),
  dependentBuilds: new Lessons(),
  earlyPlugins: new Lessons(),
  overLimit: new Map(),
  assignedAnywhere: new Map(),
});

/** Starts a pass. Gives a test of whether it has gone on without something that it has since learned. */
function watch(hindsight: GradleHindsight): () => boolean {
  const lessons = (): (Lessons | PatternLessons)[] => [
    ...Object.values(hindsight).filter((each) => each instanceof Lessons),
    ...hindsight.assignedAnywhere.values(),
  ];
  // These come only from what the pass has read already.
  const others = (): number => hindsight.overLimit.size + hindsight.contested.size;
  const known = others();
  for (const each of lessons()) each.startPass();
  return () => others() > known || lessons().some(({ cameLate }) => cameLate);
}

/** What was learned of names and files that the edits have not touched would only be learned again. */
function stillTrue(before: Model, tree: FileTree): GradleHindsight {
  const learned = hindsightOfModel.get(before);
  if (!learned) return noHindsight();
  let known: { path: string; text: string; after: string }[] | undefined;
  const edited = (): NonNullable<typeof known> =>
    (known ??= [...before.sources.values()]
      .map(({ path, text }) => ({ path, text, after: tree.peek(path) ?? '' }))
      .filter(({ text, after }) => text !== after));
  const untouched = (names: Lessons): Lessons =>
    new Lessons(
      [...names].filter((name) =>
        edited().every(({ text, after }) => text.split(name).length === after.split(name).length),
      ),
    );
  return {
    ...noHindsight(),
    volatile: untouched(learned.volatile),
    mutated: untouched(learned.mutated),
    blindWrites: untouched(learned.blindWrites),
    overwritten: untouched(learned.overwritten),
    contested: new Set(
      [...learned.contested].filter((place) => !edited().some(({ path }) => place.startsWith(`${path}:`))),
    ),
  };
}

export interface Evaluation {
  readonly styles: readonly StyleReader[];
  /** The model of the same files before they were edited. */
  readonly before?: Model | undefined;
}

/** Evaluates every build in the tree. */
export function evaluateBuilds(tree: FileTree, parse: Parse, { styles, before }: Evaluation): Model {
  const hindsight = before ? stillTrue(before, tree) : noHindsight();
  let stepsGivenUp = 0;
  for (;;) {
    const isSpoiled = watch(hindsight);
    const run = new GradleRun(tree, parse, hindsight, styles);
    run.onProgress = (steps) => {
      heartbeat('Following the build');
      if (stepsGivenUp + steps > MOST_STEPS_GIVEN_UP || !isSpoiled()) return;
      stepsGivenUp += steps;
      throw new GivenUp();
    };
    try {
      evaluateAll(run);
    } catch (thrown) {
      if (thrown instanceof GivenUp) continue;
      const error = thrown instanceof RangeError ? run.overflow() : thrown;
      if (!(error instanceof LimitExceeded) || hindsight.overLimit.has(error.file)) throw error;
      const place = { file: error.file, start: error.offset, end: error.offset };
      hindsight.overLimit.set(error.file, { reason: 'limit-exceeded', place, detail: error.message });
    }
    if (isSpoiled()) continue;
    const model = modelOf(run);
    hindsightOfModel.set(model, hindsight);
    return model;
  }
}
