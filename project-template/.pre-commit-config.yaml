# `pre-commit install` turns this on. It runs the hootc on your PATH.
repos:
  - repo: local
    hooks:
      - id: hootc-check
        name: hootc check
        entry: hootc check --owned-only --deny warnings --
        language: system
        require_serial: true
        always_run: true
