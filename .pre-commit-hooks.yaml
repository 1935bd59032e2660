# hootc knows which files a project owns, so every file is passed, and all in one run. The hooks that
# check or build always run, since pre-commit passes no deleted file and a commit may do nothing but delete one.
# `--` keeps a file whose name starts with a dash from being read as a flag.
# `language: python` builds the wheel, which keeps to Cargo.lock. pre-commit's Rust installer does not.
- id: hootc-check
  name: hootc check
  description: Check each ontology project that the commit touches.
  entry: hootc check --owned-only
  args: [--]
  language: python
  require_serial: true
  always_run: true
  stages: [pre-commit, pre-merge-commit, pre-push, manual]
  minimum_pre_commit_version: 3.2.0

- id: hootc-check-system
  name: hootc check
  description: Check each ontology project that the commit touches, with the hootc on PATH.
  entry: hootc check --owned-only
  args: [--]
  language: system
  require_serial: true
  always_run: true
  stages: [pre-commit, pre-merge-commit, pre-push, manual]
  minimum_pre_commit_version: 3.2.0

- id: hootc-build
  name: hootc build
  description: Check each ontology project that the commit touches, and write its outputs.
  entry: hootc build --owned-only
  args: [--]
  language: python
  require_serial: true
  always_run: true
  stages: [pre-commit, pre-merge-commit, pre-push, manual]
  minimum_pre_commit_version: 3.2.0

- id: hootc-fmt
  name: hootc fmt
  description: Format the ontology sources that the commit changes.
  entry: hootc fmt --owned-only
  args: [--]
  language: python
  require_serial: true
  stages: [pre-commit, pre-merge-commit, manual]
  minimum_pre_commit_version: 3.2.0

- id: hootc-fmt-system
  name: hootc fmt
  description: Format the ontology sources that the commit changes, with the hootc on PATH.
  entry: hootc fmt --owned-only
  args: [--]
  language: system
  require_serial: true
  stages: [pre-commit, pre-merge-commit, manual]
  minimum_pre_commit_version: 3.2.0
