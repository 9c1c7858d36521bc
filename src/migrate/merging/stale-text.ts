// Finds the documents, comments and scripts that still point to where the versions were.
import { escapeRegExp, unique } from '../../collections.js';
import { codeOf } from '../../model/model.js';
import { loadedSources, locate } from '../../model/queries.js';
import { positionsIn } from '../../syntax/lines.js';
import { nameOf } from '../../workspace/paths.js';
import { dottedName, isVersionName, spellingsOf } from '../edit/pointers.js';
import type { VerifiedPlan } from '../verified-plan.js';
import { at, listed, type MergeStep } from './step.js';

/** A changelog speaks of the past, and is right to. */
export const isDocument = (path: string): boolean =>
  /\.(md|markdown|adoc|asciidoc|rst)$/i.test(path) && !/change|release|history|news/i.test(path);

interface Mention {
  readonly name: string;
  readonly locations: readonly string[];
}

/** Names that many files have, so that a mention may mean any of them. */
const commonNames = /^((build|settings)\.gradle(\.kts)?|gradle\.properties)$/;

/** The files that are gone or have lost versions, and the constants that are gone, as text would name them. */
function formerPlaces({ plan, changes, after }: VerifiedPlan): {
  files: string[];
  /** Those too that share their name with a file which stays, as copies of one master do. */
  allFiles: string[];
  constants: string[];
  maps: string[];
} {
  // A project's own script is named for much besides its versions.
  const projectScripts = new Set(after.builds.flatMap(({ projects }) => projects.map(({ script }) => script)));
  const holders = unique(plan.removedDefinitions.filter(({ text }) => text).map(({ source }) => source.path)).filter(
    (path) => !projectScripts.has(path),
  );
  const deleted = changes.filter((change) => change.after === undefined).map(({ path }) => path);
  const untouched = new Set(
    after.tree.paths.filter((path) => !holders.includes(path) && !after.sources.has(path)).map(nameOf),
  );
  const allFiles = unique([...holders, ...deleted].map(nameOf).filter((name) => !commonNames.test(name)));
  const files = allFiles.filter((name) => !untouched.has(name));
  const staying = new Set(after.definitions.map(({ name }) => name));
  const gone = plan.removedDefinitions.filter(({ name }) => !staying.has(name));
  const constants = gone.filter(({ name, text }) => text && isVersionName(name)).map(({ name }) => name);
  const maps = gone
    .filter(({ kind, text, name }) => !text && (kind === 'extra' || kind === 'class') && name !== 'libs')
    .map(({ name }) => name);
  return {
    files: unique([...files, ...plan.removedBuilds.map(({ folder }) => nameOf(folder))]),
    allFiles,
    constants: unique(constants),
    maps: unique(maps),
  };
}

/** `KOTLESS_KTOR`, `jscFlavor` and `Deps.Kotlin.version`: code that gave a dependency, and that no prose has by chance. */
function formerCode({ plan, before, after }: VerifiedPlan): Set<string> {
  const staying = new Set(after.definitions.map(({ name }) => name));
  const gone = new Set(plan.removedDefinitions.filter(({ text }) => text && /\d/.test(text.text)));
  const names = [...gone].map(({ name }) => name).filter((name) => /^[A-Z]+_[A-Z_]+$/.test(name) && !staying.has(name));
  const reads = before.sites
    .filter((site) => site.node.kind === 'member' && site.reads.some((each) => gone.has(each)))
    .map(codeOf);
  const locals = [...gone].filter(
    ({ kind, name }) => kind === 'variable' && /[a-z][A-Z]/.test(name) && !staying.has(name),
  );
  return new Set([...names, ...reads.flatMap(spellingsOf), ...locals.map(({ name }) => name)]);
}

/** The names in a comment that mean nothing any more. */
function staleNames(comment: string, pattern: RegExp, code: ReadonlySet<string>): string[] {
  const words = comment.match(dottedName) ?? [];
  return unique([...(comment.match(pattern) ?? []), ...words.filter((word) => code.has(word))]);
}

/** The comments of the scripts and files of properties. */
function oldComments({ after, changes }: VerifiedPlan, namesIn: (comment: string) => string[]): Mention[] {
  const edited = changes.flatMap(({ path }) => after.sources.get(path) ?? []);
  return unique([...loadedSources(after), ...edited]).flatMap(({ path, text, comments }) =>
    comments.flatMap(({ start, end }) =>
      namesIn(text.slice(start, end)).map((name) => ({
        name,
        locations: at(path, locate(after, { file: path, start: text.indexOf(name, start) }).line),
      })),
    ),
  );
}

const anyOf = (names: readonly string[]): RegExp =>
  new RegExp(`(?<![\\w.-])(?:${names.map(escapeRegExp).join('|') || '(?!)'})(?![\\w-]|\\.\\w)`, 'g');

/** `${revGrpc}` and `Libs.AndroidX.Compose.version`: a document that has these speaks of this build, whatever its name. */
function codeToPaste(constants: readonly string[], code: ReadonlySet<string>): RegExp | undefined {
  const paths = [...code].filter((each) => /^[A-Z]\w*(\.\w+){2,}$/.test(each));
  const own = constants.filter((name) => name.startsWith('rev'));
  return paths.length + own.length > 0 ? anyOf([...paths, ...own]) : undefined;
}

/** The comments that went into a catalog, and speak of what has gone. */
function newCatalogComments({ changes }: VerifiedPlan, namesIn: (comment: string) => string[]): Mention[] {
  return changes
    .filter(({ path }) => path.endsWith('.versions.toml'))
    .flatMap(({ path, before = '', after = '' }) =>
      after.split('\n').flatMap((line, index) => {
        const names = /^\s*#/.test(line) && !before.includes(line) ? namesIn(line) : [];
        return names.map((name) => ({ name, locations: at(path, index + 1) }));
      }),
    );
}

/** A script that names a deleted file has a step of its own already. */
export function staleTextSteps(
  verified: VerifiedPlan,
  documents: readonly string[],
  shellScripts: readonly string[],
): MergeStep[] {
  const { after } = verified;
  const former = formerPlaces(verified);
  const remaining = new Set(after.tree.paths.map(nameOf));
  const found = (path: string, pattern: RegExp): Mention[] => {
    const text = after.tree.peek(path) ?? '';
    const matches = [...text.matchAll(pattern)];
    const position = matches.length > 0 ? positionsIn(text) : undefined;
    return matches.map(({ 0: name, index }) => ({ name, locations: at(path, position?.(index).line ?? 1) }));
  };
  const inDocuments = anyOf(former.files);
  // A manual shows other builds' code, whose constants may have the same names. Instructions for a release are about this one.
  const instructions = documents.filter((path) =>
    /^(releasing|contributing|maintain\w*|develop\w*)\./i.test(nameOf(path)),
  );
  // implementation deps.okhttp
  const ofMaps = former.maps
    .map((name) => `|(?<![\\w./-])${escapeRegExp(name)}(?=\\.(?!gradle|kt|toml)[a-zA-Z]|\\[)`)
    .join('');
  // "To change the versions, see gradle.properties"
  const hadProperties = verified.plan.removedDefinitions.some(
    ({ source }) => nameOf(source.path) === 'gradle.properties',
  );
  const ofProperties = hadProperties ? String.raw`|gradle\.properties(?<=[vV]ersions\b.*)` : '';
  const inComments = new RegExp(anyOf([...former.files, ...former.constants]).source + ofMaps + ofProperties, 'g');
  const code = formerCode(verified);
  const namesIn = (comment: string): string[] => staleNames(comment, inComments, code);
  // The catalog itself says where a copy stays.
  const copied = new Set([...verified.plan.kept.keys()].map(({ source }) => nameOf(source.path)));
  const inScripts = anyOf(former.allFiles.filter((name) => remaining.has(name)));
  const pasted = codeToPaste(former.constants, code);
  const prose = [
    ...(former.files.length > 0 ? documents : []).flatMap((path) => found(path, inDocuments)),
    ...(pasted ? documents.flatMap((path) => found(path, pasted)) : []),
    ...instructions.flatMap((path) => found(path, anyOf(former.constants))),
    ...newCatalogComments(verified, namesIn).filter(({ name }) => !copied.has(name)),
    ...oldComments(verified, namesIn),
  ];
  const scripts = (former.allFiles.length > 0 ? shellScripts : []).flatMap((path) => found(path, inScripts));
  const step = (mentions: readonly Mention[], message: (names: string) => string): MergeStep[] => {
    const locations = mentions.flatMap((each) => each.locations);
    const names = listed(unique(mentions.map(({ name }) => name)));
    return mentions.length === 0 ? [] : [{ code: 'stale-text', locations, message: message(names), line: null }];
  };
  return [
    ...step(
      prose,
      (names) => `This text names ${names}, which the migration removes or takes versions from. Reword or delete it.`,
    ),
    ...step(
      scripts,
      (names) => `This names ${names}, whose versions are in the catalog now. See whether it needs the catalog too.`,
    ),
  ];
}
