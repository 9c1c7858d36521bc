// Gives each key an entry by which tools can look it up. Dependabot and `update` find a version only through a library or plugin.
import { accepts } from '../../knowledge/releases.js';
import { moduleOfTool } from '../../knowledge/tool-modules.js';
import { formatVersion } from '../../model/coordinates.js';
import type { Declaration, Model } from '../../model/model.js';
import type { Entry, Target } from '../../model/plan.js';
import { enclosingStatement } from '../../model/queries.js';
import { HOLE } from '../../model/text.js';
import { blockOf, lastName, literalText } from '../../syntax/walk.js';
import { newEntry } from './entries.js';
import { isDefinite } from './families.js';

/** `g:a` for `dependencySet(group: 'g', version: '1') { entry 'a' }`. Of several, the one that stands best for all. */
function memberOfSet({ site, module: group }: Declaration): string | undefined {
  const set = enclosingStatement(site)?.node;
  const members = set?.kind === 'call' && lastName(set.callee) === 'dependencySet' ? blockOf(set)?.body : undefined;
  const names = (members ?? []).flatMap((each) => {
    const argument = each.kind === 'call' && lastName(each.callee) === 'entry' ? each.arguments[0] : undefined;
    return (argument && literalText(argument.value)) ?? [];
  });
  const name = names.find((each) => /(^|[-_])(core|bom)$/.test(each)) ?? names[0];
  return name && /^[\w.-]+$/.test(group + name) ? `${group}:${name}` : undefined;
}

/** The module or plugin that the build declares at the key's version. */
function moduleBehind({ subject = '', version }: Entry, { declarations }: Model): string | undefined {
  const written = formatVersion(version);
  const [knownStart = ''] = subject.split(HOLE);
  const declared = declarations.find(
    ({ module, version: own }) =>
      (module === subject || (subject.includes(HOLE) && knownStart.includes(':') && module.startsWith(knownStart))) &&
      !module.includes(HOLE) &&
      formatVersion(own) === written,
  );
  if (!declared) return undefined;
  return declared.kind !== 'version' || declared.module.includes(':')
    ? declared.module
    : (memberOfSet(declared) ?? moduleOfTool(declared.module, written));
}

/** An entry that the build needs anyway is used for that. */
export function lookupEntries(target: Target, entries: readonly Entry[], model: Model): Entry[] {
  const referenced = new Set(entries.map(({ key }) => key));
  const lone = entries.filter((each) => each.section === 'versions' && !each.existing && !referenced.has(each));
  return lone.flatMap((key) => {
    const { version } = key;
    // The release with which the project is compared is not there to be updated.
    const isBaseline =
      key.formerName?.some((name) => /baseline(?!.*plugin)/i.test(name)) && !key.subject?.includes('baseline');
    const module = isDefinite(version) && !isBaseline ? moduleBehind(key, model) : undefined;
    // ext['json-path.version'] = '3.0', beside a constraint with strictly '3.0', which cannot refer to a key.
    for (const each of module ? [] : entries)
      if (each.module?.endsWith(`:${key.subject}`) && each.version.strictly === version.require) each.repeats = key;
    const section = module?.includes(':') ? 'libraries' : 'plugins';
    if (!module || (section === 'plugins' && !accepts(target.release, 'plugin-alias'))) return [];
    const twin = entries.find(
      (each) => each.module === module && formatVersion(each.version) === formatVersion(version),
    );
    if (twin && !twin.key && !twin.existing) twin.key = key;
    return twin?.key === key ? [] : newEntry(target, { section, module, version, key, isOnlyForTools: true });
  });
}
