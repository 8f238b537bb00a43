name: test

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    defaults:
      run:
        # A login shell has the environment below on its PATH.
        shell: bash -el {0}
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 22
      # The tests read movies with ffmpeg and PDFs with poppler. conda-forge has both for all three systems.
      - uses: mamba-org/setup-micromamba@v2
        with:
          environment-name: tools
          create-args: python=3.12 ffmpeg poppler
          condarc: 'channels: [conda-forge]'
      - run: npm ci
      - run: npm test
