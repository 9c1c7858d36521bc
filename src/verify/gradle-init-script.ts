/** The environment variable that names the folder in which the script leaves one JSON file for each build. */
export const OUTPUT_VARIABLE = 'CATALOGIZE_FACTS';

/** Lists what every project declares once it is configured. It resolves nothing. Traits are worded as the model's are. */
export const initScript = `
import groovy.json.JsonOutput

def versionOf = { constraint ->
    def strict = constraint.strictVersion, required = constraint.requiredVersion
    def preferred = constraint.preferredVersion, rejected = constraint.rejectedVersions
    if (!strict && !preferred && !rejected) return required
    def parts = [
        strict ? 'strictly ' + strict : required ? 'require ' + required : null,
        preferred ? 'prefer ' + preferred : null,
        rejected ? 'reject ' + rejected.join(' & ') : null,
    ]
    '{' + parts.findAll().join('; ') + '}'
}

def excludeOf = { rule ->
    'exclude(' + [rule.group ? 'group=' + rule.group : null, rule.module ? 'module=' + rule.module : null].findAll().join(', ') + ')'
}

def traitsOf = { dependency ->
    def traits = dependency.reason ? ['because(' + dependency.reason + ')'] : []
    if (!(dependency instanceof ModuleDependency)) return traits
    dependency.artifacts.each { artifact ->
        if (artifact.classifier) traits << 'classifier ' + artifact.classifier
        if (artifact.extension && artifact.extension != 'jar') traits << 'type ' + artifact.extension
    }
    traits.addAll(dependency.excludeRules.collect(excludeOf))
    if (!dependency.transitive) traits << 'transitive(false)'
    if (dependency.targetConfiguration) traits << 'configuration=' + dependency.targetConfiguration
    if (dependency instanceof ExternalModuleDependency && dependency.changing) traits << 'changing(true)'
    dependency.attributes.keySet().each { key ->
        def value = dependency.attributes.getAttribute(key).toString()
        traits << ([platform: 'platform', 'enforced-platform': 'enforcedPlatform'][value] ?: 'attribute(' + key.name + '=' + value + ')')
    }
    dependency.requestedCapabilities.each { traits << 'capability(' + it.name + ')' }
    traits
}

def factsOf = { project, configuration, kind ->
    def facts = []
    def add = { factKind, name, module, version, traits ->
        facts << [project: project.path, kind: factKind, configuration: name, module: module, version: version ?: '', traits: traits]
    }
    configuration.dependencies.toList().each { dependency ->
        def module = dependency.group + ':' + dependency.name
        if (dependency instanceof ProjectDependency) {
            def path = dependency.hasProperty('path') ? dependency.path : dependency.dependencyProject.path
            add(kind, configuration.name, 'project ' + path, '', traitsOf(dependency))
        } else if (kind == 'classpath' && dependency.name == dependency.group + '.gradle.plugin') {
            add('plugin', 'plugins', dependency.group, dependency.version, [])
        } else if (dependency instanceof ExternalDependency) {
            add(kind, configuration.name, module, versionOf(dependency.versionConstraint), traitsOf(dependency))
        }
    }
    // Gradle puts constraints of its own on the classpath, which vary with its release and with the language.
    def isGradles = { constraint ->
        def rejectsOldLog4j = constraint.name == 'log4j-core' && constraint.versionConstraint.rejectedVersions.any { it.startsWith('[2.0,') }
        kind == 'classpath' && (rejectsOldLog4j || constraint.reason?.contains('embedded Kotlin'))
    }
    configuration.dependencyConstraints.toList().findAll { !isGradles(it) }.each {
        add('constraint', configuration.name, it.group + ':' + it.name, versionOf(it.versionConstraint), [])
    }
    configuration.excludeRules.each { add('coordinates', configuration.name, excludeOf(it), '', []) }
    configuration.resolutionStrategy.forcedModules.each { add('coordinates', 'force', it.group + ':' + it.name, it.version, []) }
    facts
}

gradle.projectsEvaluated { build ->
    def facts = build.rootProject.allprojects.collectMany { project ->
        project.buildscript.configurations.toList().collectMany { factsOf(project, it, 'classpath') } +
            project.configurations.toList().collectMany { factsOf(project, it, 'library') }
    }
    def file = File.createTempFile('build', '.json', new File(System.getenv('${OUTPUT_VARIABLE}')))
    file.setText(JsonOutput.toJson([folder: build.rootProject.rootDir.canonicalPath, facts: facts]), 'UTF-8')
}
`;
