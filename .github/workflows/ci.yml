name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  test-and-lint:
    runs-on: ubuntu-24.04
    timeout-minutes: 150
    container:
      image: debian:12
      # Some tests leave children for an init to reap, and some run gdb or strace.
      options: --init --cap-add SYS_PTRACE
    env:
      XDG_CACHE_HOME: /var/cache/ci
      CCACHE_MAXSIZE: 2G
    steps:
      # Without git, the checkout would be an archive, and `./dev lint` could not list its files.
      - name: Install what the checkout and the cache need
        run: |
          apt-get update -qq
          apt-get install -qq -y --no-install-recommends ca-certificates git zstd
          git config --global --add safe.directory "$GITHUB_WORKSPACE"

      - uses: actions/checkout@v4
        with:
          persist-credentials: false

      - name: Restore the compiler's and the linters' caches
        uses: actions/cache@v4
        with:
          path: |
            /var/cache/ci/ccache
            /var/cache/ci/toolc/tidy
          key: debian-12-${{ github.sha }}
          restore-keys: debian-12-

      - name: Test
        run: ./dev test

      - name: Lint
        if: ${{ !cancelled() }}
        run: ./dev lint
