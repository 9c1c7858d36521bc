import { call, quote, text } from '../code.js';
import type { Draft } from '../draft.js';
import { codeAt, holderFor, holdVersion } from '../holders/index.js';
import { idOf } from '../modules.js';
import { anySite, configurationAt, configurationCall, declaration, expectAt, scriptSite } from '../scopes.js';
import { declareLibrary, library, type Spelling } from './library.js';
import { lists } from './lists.js';

function plainString(draft: Draft): void {
  declareLibrary(draft, anySite(draft));
}

function classifierOrExtension(draft: Draft): void {
  declareLibrary(draft, anySite(draft), { suffix: draft.random.pick([':tests', '@aar', ':linux-x86_64@zip']) });
}

function dynamicOrStrictVersion(draft: Draft): void {
  const version = draft.version();
  const spelling = draft.random.pick<Spelling>([
    { version: '2.+' },
    { version: '[1.0,2.0)' },
    { version: 'latest.release' },
    { version: `${version}!!`, printed: `{strictly ${version}}` },
    { version: '[1.0,2.0)!!1.5', printed: '{strictly [1.0,2.0); prefer 1.5}' },
  ]);
  declareLibrary(draft, anySite(draft), spelling);
}

function familyWithOneVersion(draft: Draft): void {
  const sites = [anySite(draft), anySite(draft)] as const;
  const [{ group, name }, version] = [draft.module(), draft.version()];
  const source = holdVersion(draft, holderFor(draft, ...sites), sites[0], name, version);
  for (const site of sites) {
    const module = `${group}:${name}${draft.random.pick(['', '-extras', '-testing'])}`;
    const configuration = configurationAt(draft, site);
    site.dependencies.add(
      declaration(draft, site, configuration, text(draft, site.language, `${module}:`, ...source(site))),
    );
    expectAt(draft, site, configuration, module, version);
  }
}

function namedArguments(draft: Draft): void {
  const site = scriptSite(draft);
  const { language } = site;
  const [module, version, configuration] = [draft.module(), draft.version(), configurationAt(draft, site)];
  const entries = [
    ['group', quote(draft, language, module.group)],
    ['name', quote(draft, language, module.name)],
    ['version', codeAt(draft, site, holdVersion(draft, holderFor(draft, site), site, module.name, version))],
    ...(draft.random.chance(0.3) ? [[draft.random.pick(['classifier', 'ext']), quote(draft, language, 'zip')]] : []),
  ];
  const list = entries.map((entry) => entry.join(language === 'kotlin' ? ' = ' : ': '));
  const joined = list.join(draft.random.pick([', ', ', ', ',\n\t']));
  site.dependencies.add(call(draft, language, configurationCall(site, configuration), joined));
  expectAt(draft, site, configuration, idOf(module), version);
}

function platformWithMember(draft: Draft): void {
  const site = scriptSite(draft);
  const [configuration, member] = [configurationAt(draft, site), draft.module()];
  const bom = library(draft, site, configuration, { module: { ...member, name: `${member.name}-bom` } });
  site.dependencies.add(
    declaration(draft, site, configuration, `${draft.random.pick(['platform', 'enforcedPlatform'])}(${bom})`),
    declaration(draft, site, configuration, quote(draft, site.language, idOf(member))),
  );
  expectAt(draft, site, configuration, idOf(member), null, 'either');
}

function testFixtures(draft: Draft): void {
  const site = scriptSite(draft);
  const code = library(draft, site, 'testImplementation');
  site.dependencies.add(declaration(draft, site, 'testImplementation', `testFixtures(${code})`));
}

function constraint(draft: Draft): void {
  const site = scriptSite(draft);
  const code = library(draft, site, 'implementation');
  const reason = draft.random.pick(['', ' { because("it mends a leak") }']);
  site.dependencies.braces('constraints').add(`${configurationCall(site, 'implementation')}(${code})${reason}`);
}

function trailingBlock(draft: Draft): void {
  const site = scriptSite(draft);
  const configuration = configurationAt(draft, site);
  const code = library(draft, site, configuration, { suffix: draft.random.pick(['', '', '', '@aar', ':tests']) });
  const isKotlin = site.language === 'kotlin';
  const setting = draft.random.pick(
    isKotlin
      ? ['exclude(group = "org.unwanted")', 'isTransitive = false', 'isTransitive = true', 'because("it is small")']
      : [
          "exclude group: 'org.unwanted', module: 'noise'",
          'transitive = false',
          'transitive = true',
          'changing = true',
        ],
  );
  const name = configurationCall(site, configuration);
  const heads = [`${name}(${code})`, `add("${configuration}", ${code})`, ...(isKotlin ? [] : [`${name} ${code},`])];
  site.dependencies.braces(draft.random.pick(heads)).add(setting);
}

function richVersionBlock(draft: Draft): void {
  const site = scriptSite(draft);
  const { language } = site;
  const [module, version, configuration] = [draft.module(), draft.version(), configurationAt(draft, site)];
  const code = codeAt(draft, site, holdVersion(draft, holderFor(draft, site), site, module.name, version));
  const [calls, printed] = draft.random.pick<[string[], string]>([
    [[`strictly(${code})`], `{strictly ${version}}`],
    [['strictly("[1.0,10.0)")', `prefer(${code})`], `{strictly [1.0,10.0); prefer ${version}}`],
    [[`require(${code})`, 'reject("0.9")'], `{require ${version}; reject 0.9}`],
  ]);
  const head = `${configurationCall(site, configuration)}(${quote(draft, language, idOf(module))})`;
  site.dependencies
    .braces(head)
    .braces('version')
    .add(...calls);
  expectAt(draft, site, configuration, idOf(module), printed);
}

export const notations = [
  plainString,
  plainString,
  plainString,
  plainString,
  classifierOrExtension,
  dynamicOrStrictVersion,
  familyWithOneVersion,
  familyWithOneVersion,
  namedArguments,
  platformWithMember,
  testFixtures,
  constraint,
  trailingBlock,
  richVersionBlock,
  ...lists,
];
