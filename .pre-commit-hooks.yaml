- id: catalogize-check
  name: catalogize check
  description: Finds hard-coded versions and faults in a Gradle version catalog
  language: node
  entry: catalogize check
  # A version may be defined in one file and used in another, so the whole build is read.
  pass_filenames: false
  files: &build-files '\.(gradle|gradle\.kts|toml)$|(^|/)gradle\.properties$|(^|/)catalogize-baseline\.json$|(^|/)(buildSrc|build-logic)/'

- id: catalogize-fix
  name: catalogize check --fix
  description: Moves hard-coded versions to the catalog where that is safe, and reports the rest
  language: node
  entry: catalogize check --fix
  pass_filenames: false
  files: *build-files
