import { listOf, quote, remarked, text, variable } from '../code.js';
import type { Draft } from '../draft.js';
import { extHome } from '../holders/ext.js';
import { holderFor, holdVersion } from '../holders/index.js';
import { idOf } from '../modules.js';
import { subprojectsOf } from '../projects.js';
import { configurationAt, configurationCall, declaration, expectAt, ownSite, scriptSite } from '../scopes.js';
import { library } from './library.js';

function list(draft: Draft): void {
  const site = scriptSite(draft);
  const { language, dependencies } = site;
  const configuration = configurationAt(draft, site);
  const items = Array.from({ length: draft.random.between(2, 3) }, () => library(draft, site, configuration));
  const [name, declare] = [draft.name('stack', 'Libs'), configurationCall(site, configuration)];
  const loop = (over: string) =>
    language === 'kotlin'
      ? draft.random.pick([`${over}.forEach { ${declare}(it) }`, `for (each in ${over}) {\n\t${declare}(each)\n}`])
      : draft.random.pick([`${over}.each { ${declare} it }`, `for (each in ${over}) {\n\t${declare} each\n}`]);
  if (language === 'groovy' && draft.random.chance(0.3)) {
    dependencies.add(`${declare} ${items.join(draft.random.pick([', ', ',\n\t']))}`);
    return;
  }
  site.locals.add(variable(language, name, listOf(language, items)));
  const byIndex = items.map((_, index) => `${declare}(${name}[${index}])`).join('\n');
  dependencies.add(draft.random.pick([loop(name), byIndex, language === 'groovy' ? `${declare} ${name}` : loop(name)]));
}

function listInExt(draft: Draft): void {
  const { language, block } = extHome(draft);
  if (language !== 'groovy') return;
  const [name, users] = [draft.name('group', 'Libs'), subprojectsOf(draft)];
  const members = [0, 1, 2].map(() => ({ module: idOf(draft.module()), version: draft.version() }));
  const items = members.map(({ module, version }) => remarked(draft, `'${module}:${version}',`));
  block.section({ open: `ext.${name} = [`, close: ']' }).add(...items);
  for (const [index, site] of users.map(ownSite).entries()) {
    const configuration = configurationAt(draft, site);
    const takesOne = index > 0 && draft.random.chance(0.3);
    const whole = site.language === 'groovy' ? name : `(rootProject.extra["${name}"] as List<*>)`;
    const loop = `${whole}.forEach { ${configuration}(it!!) }`;
    if (site.language === 'kotlin')
      site.statements?.braces('dependencies').add(takesOne ? `${configuration}(${whole}[0]!!)` : loop);
    else site.dependencies.add(`${configuration} ${name}${takesOne ? '[0]' : ''}`);
    for (const { module, version } of members.slice(0, takesOne ? 1 : undefined)) {
      expectAt(draft, site, configuration, module, version);
    }
  }
}

function loopOverNames(draft: Draft): void {
  const site = scriptSite(draft);
  const { language } = site;
  const [module, version, configuration] = [draft.module(), draft.version(), configurationAt(draft, site)];
  const source = holdVersion(draft, holderFor(draft, site), site, module.name, version);
  const code = text(draft, language, `${idOf(module)}-`, { code: 'part' }, ':', ...source(site));
  const [parts, names] = [['client', 'server'], draft.name('module', 'Parts')];
  site.locals.add(
    variable(
      language,
      names,
      listOf(
        language,
        parts.map((part) => quote(draft, language, part)),
      ),
    ),
  );
  const head = `${names}.${language === 'kotlin' ? 'forEach' : 'each'} { part ->`;
  site.dependencies.section({ open: head, close: '}' }).add(declaration(draft, site, configuration, code));
  for (const part of parts) expectAt(draft, site, configuration, `${idOf(module)}-${part}`, version, 'either');
}

function functionThatReturnsCoordinates(draft: Draft): void {
  const site = scriptSite(draft);
  const [module, version, configuration] = [draft.module(), draft.version(), configurationAt(draft, site)];
  const [name, result] = [draft.name(module.name, 'Module'), `"${idOf(module)}-\${part}:${version}"`];
  site.locals.add(
    site.language === 'kotlin' ? `fun ${name}(part: String) = ${result}` : `def ${name} = { part -> ${result} }`,
  );
  for (const part of ['api', 'impl']) {
    site.dependencies.add(declaration(draft, site, configuration, `${name}(${quote(draft, site.language, part)})`));
    expectAt(draft, site, configuration, `${idOf(module)}-${part}`, version);
  }
}

export const lists = [list, list, listInExt, loopOverNames, functionThatReturnsCoordinates];
