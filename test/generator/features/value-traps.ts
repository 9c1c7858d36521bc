import { quote, text, variable } from '../code.js';
import type { Draft, Language } from '../draft.js';
import { holderFor, holdVersion } from '../holders/index.js';
import { readProjectProperty } from '../holders/properties.js';
import { idOf } from '../modules.js';
import { type Project, rootOf, subprojectsOf } from '../projects.js';
import { declaration, expectAt, ownSite, scriptSite, sharedSite } from '../scopes.js';
import { declareLibrary } from './library.js';
import { declareAt, subject } from './subject.js';

const mutable = (language: Language, name: string, code: string): string =>
  `${language === 'kotlin' ? 'var' : 'def'} ${name} = ${code}`;

const setExtra = ({ language }: Project, name: string, version: string): string =>
  language === 'kotlin' ? `extra["${name}"] = "${version}"` : `ext.${name} = '${version}'`;

function reassignedLocal(draft: Draft): void {
  const site = scriptSite(draft);
  const { module, name, first, second } = subject(draft);
  site.locals.add(mutable(site.language, name, quote(draft, site.language, first)));
  const isRepeated = site.scope === 'shared';
  // In a block that runs once for each project, the second run would start from the second value.
  if (isRepeated) site.dependencies.add(`${name} = ${quote(draft, site.language, first)}`);
  declareAt(draft, site, module, [{ code: name }], first, isRepeated ? 'either' : 'moved');
  site.dependencies.add(`${name} = ${quote(draft, site.language, second)}`);
  declareAt(draft, site, `${module}-next`, [{ code: name }], second, isRepeated ? 'either' : 'moved');
}

function overriddenInOneSubproject(draft: Draft): void {
  const { module, name, first, second } = subject(draft);
  const [root, special] = [rootOf(draft), draft.random.pick(subprojectsOf(draft))];
  if (draft.random.chance(0.5)) draft.file('gradle.properties').add(`${name}=${first}`);
  else root.definitions.add(setExtra(root, name, first));
  if (draft.random.chance(0.5)) draft.file(`${special.folder}gradle.properties`).add(`${name}=${second}`);
  else special.definitions.add(setExtra(special, name, second));
  for (const project of subprojectsOf(draft)) {
    const site = ownSite(project);
    declareAt(draft, site, module, [readProjectProperty(draft, site, name)], project === special ? second : first);
  }
}

/** Every project gets its own copy of gradle.properties, so the root's `ext` is not inherited. */
function rootOverridesProperty(draft: Draft): void {
  const { module, name, first, second } = subject(draft);
  const root = rootOf(draft);
  draft.file('gradle.properties').add(`${name}=${first}`);
  root.definitions.add(setExtra(root, name, second));
  for (const project of [root, draft.random.pick(subprojectsOf(draft))]) {
    const site = ownSite(project);
    declareAt(draft, site, module, [readProjectProperty(draft, site, name)], project === root ? second : first);
  }
}

function oneLineWithSeveralValues(draft: Draft): void {
  const { module, name, first, second } = subject(draft);
  const [projects, special] = [subprojectsOf(draft), draft.random.pick(subprojectsOf(draft))];
  draft.file('gradle.properties').add(`${name}=${first}`);
  draft.file(`${special.folder}gradle.properties`).add(`${name}=${second}`);
  const site = sharedSite(draft, 'subprojects', projects);
  const read = readProjectProperty(draft, { language: site.language }, name);
  site.dependencies.add(declaration(draft, site, 'implementation', text(draft, site.language, `${module}:`, read)));
  for (const project of projects) {
    expectAt(draft, ownSite(project), 'implementation', module, project === special ? second : first, 'kept');
  }
}

function chosenByTheRun(draft: Draft): void {
  const site = scriptSite(draft);
  const { language } = site;
  const { module, name, first, second } = subject(draft);
  const [usual, other] = [first, second].map((version) => quote(draft, language, version)) as [string, string];
  const condition = draft.random.pick(['project.hasProperty("legacy")', 'System.getenv("LEGACY") != null']);
  const choice =
    language === 'kotlin' ? `if (${condition}) ${other} else ${usual}` : `${condition} ? ${other} : ${usual}`;
  site.locals.add(
    draft.random.pick([
      variable(language, name, choice),
      variable(language, name, `project.findProperty("${name}Override") ?: ${usual}`),
      variable(language, name, `System.getenv("PINNED") ?: ${usual}`),
      variable(language, name, `providers.gradleProperty("${name}Override").getOrElse(${usual})`),
      `${mutable(language, name, usual)}\nif (${condition}) {\n\t${name} = ${other}\n}`,
    ]),
  );
  declareAt(draft, site, module, [{ code: name }], null, 'run-dependent');
}

function conditionalDeclaration(draft: Draft): void {
  const site = scriptSite(draft);
  declareLibrary(draft, { ...site, dependencies: site.dependencies.braces('if (!project.hasProperty("slim"))') });
}

function lateClosure(draft: Draft): void {
  const project = draft.random.pick(subprojectsOf(draft));
  const { module, name, first, second } = subject(draft);
  const { language } = project;
  const isLocal = draft.random.chance(0.5);
  project.locals.add(isLocal ? mutable(language, name, `"${first}"`) : setExtra(project, name, first));
  const site = { ...ownSite(project), dependencies: project.closing.braces('afterEvaluate').braces('dependencies') };
  declareAt(draft, site, module, [isLocal ? { code: name } : readProjectProperty(draft, site, name)], second, 'either');
  project.closing.add(isLocal ? `${name} = "${second}"` : setExtra(project, name, second));
}

function assembledVersion(draft: Draft): void {
  const site = scriptSite(draft);
  const [module, holder] = [draft.module(), holderFor(draft, site)];
  const [line, patch] = [`${draft.random.between(10, 30)}.4`, String(draft.random.between(0, 9))];
  const lineSource = holdVersion(draft, holder, site, `${module.name} line`, line);
  const patchSource = holdVersion(draft, holder, site, `${module.name} patch`, patch);
  declareAt(draft, site, idOf(module), [...lineSource(site), '.', ...patchSource(site)], `${line}.${patch}`);
}

function unquotedNumber(draft: Draft): void {
  const site = scriptSite(draft);
  if (site.language !== 'groovy') return;
  const { module, name } = subject(draft);
  site.locals.add(variable('groovy', name, '2.20'));
  declareAt(draft, site, module, [{ code: name }], '2.20');
}

export const valueTraps = [
  reassignedLocal,
  overriddenInOneSubproject,
  rootOverridesProperty,
  oneLineWithSeveralValues,
  chosenByTheRun,
  chosenByTheRun,
  conditionalDeclaration,
  lateClosure,
  assembledVersion,
  unquotedNumber,
];
