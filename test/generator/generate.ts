import { Draft, type Expected, type Flavour } from './draft.js';
import { editingTraps } from './features/editing-traps.js';
import { notations } from './features/notations.js';
import { plugins } from './features/plugins.js';
import { textReads } from './features/text-reads.js';
import { valueTraps } from './features/value-traps.js';
import { projectsOf, settingsOf } from './projects.js';
import { Random } from './random.js';

export interface GeneratedBuild {
  readonly flavour: Flavour;
  readonly files: Record<string, string>;
  readonly expected: readonly Expected[];
  /** Text that some file must still hold after the migration. */
  readonly survivors: readonly string[];
}

const flavours: readonly Flavour[] = ['kotlin', 'groovy', 'groovy', 'mixed', 'groovy', 'groovy'];
const traps = [...valueTraps, ...editingTraps];
const families = [notations, notations, notations, notations, textReads, plugins, traps, traps, traps];
const wrapper = 'distributionUrl=gradle-8.11.1-bin.zip';

/** A small valid build of independent features, with what it declares known by construction. */
export function generateBuild(seed: number): GeneratedBuild {
  const random = new Random(seed);
  const flavour = flavours[seed % flavours.length] as Flavour;
  const draft = new Draft(random, flavour);
  projectsOf(draft);
  settingsOf(draft);
  draft.file('gradle/wrapper/gradle-wrapper.properties').add(wrapper);

  // Gradle takes far longer over Kotlin, so each such build tries more.
  const featureCount = flavour === 'groovy' ? random.between(5, 10) : random.between(10, 15);
  for (let count = 0; count < featureCount; count++) random.pick(random.pick(families))(draft);

  const layout = { random, indent: random.pick(['    ', '    ', '  ', '\t']) };
  const lineEnd = random.chance(0.15) ? '\r\n' : '\n';
  const files = [...draft.files].map(([path, block]) => {
    const content = block.render(layout) + (random.chance(0.9) ? '\n' : '');
    return [path, content.replaceAll('\n', lineEnd)];
  });
  return { flavour, files: Object.fromEntries(files), expected: draft.expected, survivors: draft.survivors };
}
