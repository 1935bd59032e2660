name: Ontology

on:
  push:
  pull_request:

permissions:
  contents: read

env:
  # Set the repository variable HOOTC_GIT_URL to where hootc can be cloned, and HOOTC_GIT_REF to pin a tag.
  HOOTC_GIT_URL: ${{ vars.HOOTC_GIT_URL }}
  HOOTC_GIT_REF: ${{ vars.HOOTC_GIT_REF || 'HEAD' }}

jobs:
  ontology:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          submodules: recursive
      - id: hootc
        name: Find hootc
        run: |
          [ -n "$HOOTC_GIT_URL" ] || { echo "::error::set the repository variable HOOTC_GIT_URL to hootc's git URL"; exit 1; }
          commit=$(git ls-remote -- "$HOOTC_GIT_URL" "$HOOTC_GIT_REF" "$HOOTC_GIT_REF^{}" | tail -n 1 | cut -f 1)
          [ -n "$commit" ] || { echo "::error::there is no $HOOTC_GIT_REF at hootc's git URL"; exit 1; }
          echo "commit=$commit" >> "$GITHUB_OUTPUT"
      - id: cache
        uses: actions/cache/restore@v4
        with:
          path: ~/.cargo/bin/hootc
          key: hootc-${{ steps.hootc.outputs.commit }}-${{ runner.os }}-${{ runner.arch }}
      - name: Install hootc
        if: steps.cache.outputs.cache-hit != 'true'
        env:
          COMMIT: ${{ steps.hootc.outputs.commit }}
        run: cargo install --locked --git "$HOOTC_GIT_URL" --rev "$COMMIT" hootc
      # Saved here, since at the end of the job it would be saved only if the ontology passed.
      - if: steps.cache.outputs.cache-hit != 'true'
        uses: actions/cache/save@v4
        with:
          path: ~/.cargo/bin/hootc
          key: ${{ steps.cache.outputs.cache-primary-key }}
      - name: Check
        run: hootc check . --deny warnings --message-format github
      - name: Build
        run: hootc build
      - uses: actions/upload-artifact@v4
        with:
          name: ontology
          path: build/
