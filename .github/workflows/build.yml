name: Build

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - run: bash .ci/run

  executable:
    strategy:
      fail-fast: false
      matrix:
        # The oldest Linux on offer, since an executable needs its builder's C library or newer.
        os: [ubuntu-22.04, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - if: runner.os == 'Linux'
        run: sudo apt-get update && sudo apt-get install -y xvfb xdotool
      - run: python build_scripts/run.py build
      - run: python build_scripts/run.py test tests/executable
      - uses: actions/upload-artifact@v4
        with:
          name: nothanks-${{ runner.os }}
          path: dist/nothanks-*
          if-no-files-found: error
