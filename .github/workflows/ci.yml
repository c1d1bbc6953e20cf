name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  checks:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    container:
      image: node:20-bookworm
      # The tests make network namespaces.
      options: --privileged
    steps:
      - uses: actions/checkout@v4
        with:
          # The installs from a git URL clone this checkout.
          fetch-depth: 0
      - run: git config --system --add safe.directory '*' && .ci/run
