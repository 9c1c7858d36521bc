// Gives a Java class a method that looks the catalog up, since the lookup alone fills a line.
import { withImport } from '../../edit/header.js';
import type { Output } from '../../edit/output.js';
import { insertion } from '../../edit/text-edits.js';
import type { Site, Source } from '../../model/model.js';
import type { Link } from '../../model/plan.js';
import { ancestry } from '../../model/queries.js';
import { indentAt, indentUnit, isBlank, lineBreakOf, lineStart } from '../../syntax/lines.js';
import type { ClassNode } from '../../syntax/tree.js';

const CATALOG_TYPE = 'org.gradle.api.artifacts.VersionCatalog';

/** What follows a project, in code that has no extensions of Kotlin's. */
export const untypedLookup = ({ language }: Source, { name }: Link): string =>
  `getExtensions().getByType(VersionCatalogsExtension${language === 'java' ? '.class' : ''}).named("${name}")`;

/** The one class around the site, if it can inherit no method of that name, and `Project` and `VersionCatalog` would be Gradle's. */
function classForMethod(site: Site, name: string): ClassNode | undefined {
  const { text } = site.source;
  const [type, outer] = ancestry(site).flatMap(({ parent }) => (parent.kind === 'class' ? parent : []));
  const isPlain =
    type?.flavour === 'class' &&
    !outer &&
    type.supertypes.every((each) => /^(Plugin|Action)</.test(each)) &&
    isBlank(text.slice(lineStart(text, type.end - 1), type.end - 1));
  const hasFreeNames =
    /^import org\.gradle\.api\.(Project|\*);/m.test(text) &&
    !new RegExp(String.raw`\b${name}\s*\(|\bVersionCatalog\b|org\.gradle\.api\.Project[^;]`).test(text);
  return isPlain && hasFreeNames ? type : undefined;
}

export class LookupMethods {
  private readonly classes = new Set<ClassNode>();

  constructor(private readonly output: Output) {}

  /** The name of a method that takes a project and gives its catalog. */
  at(site: Site, link: Link): string | undefined {
    const type = classForMethod(site, link.name);
    if (type && !this.classes.has(type)) this.add(site.source, type, link);
    return type && link.name;
  }

  private add(source: Source, type: ClassNode, link: Link): void {
    const { text } = source;
    const end = lineStart(text, type.end - 1);
    const unit = indentAt(text, type.members[0]?.start ?? 0) || indentUnit(text);
    const lines = [
      ...(isBlank(text.slice(lineStart(text, end - 1), end)) ? [] : ['']),
      `${unit}private static VersionCatalog ${link.name}(Project project) {`,
      `${unit}${unit}return project.${untypedLookup(source, link)};`,
      `${unit}}`,
      '',
    ];
    this.classes.add(type);
    this.output.edit(source, { ...insertion(end, lines.join(lineBreakOf(text))), survives: true });
    this.output.finishWith(source, CATALOG_TYPE, (edited) => withImport(edited, CATALOG_TYPE, source));
  }
}
