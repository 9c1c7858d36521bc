name: catalogize check
description: Finds hard-coded versions and faults in a Gradle version catalog, without Java or Gradle
branding:
  icon: check-circle
  color: green

inputs:
  directory:
    description: The folder of the build
    default: '.'
  max-warnings:
    description: Fail on more warnings than this. Empty leaves it to catalogize.toml.
    default: ''
  sarif-file:
    description: Also write a SARIF log to this path, for code scanning
    default: ''

runs:
  using: composite
  steps:
    - name: Build catalogize
      shell: bash
      working-directory: ${{ github.action_path }}
      run: npm ci --include=dev --no-audit --no-fund

    - name: Check
      shell: bash
      # Inputs arrive as variables, so that the shell never reads them as code.
      env:
        DIRECTORY: ${{ inputs.directory }}
        MAX_WARNINGS: ${{ inputs.max-warnings }}
        SARIF_FILE: ${{ inputs.sarif-file }}
      run: |
        check() {
          node "$GITHUB_ACTION_PATH/dist/catalogize.js" check --format "$1" ${MAX_WARNINGS:+"--max-warnings=$MAX_WARNINGS"} -- "$DIRECTORY"
        }
        if [ -n "$SARIF_FILE" ]; then
          # Findings fail the step below, once they are annotated.
          check sarif > "$SARIF_FILE" || [ $? -eq 1 ]
        fi
        check github
