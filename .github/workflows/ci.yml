name: CI

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  test:
    name: as ${{ matrix.user }}
    strategy:
      fail-fast: false
      matrix:
        include:
          # The image's ordinary user, for whom Chromium's sandbox is on.
          - user: node
            command: .ci/run
          - user: root
            command: npx playwright test --grep @root
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    container:
      # The tests need Debian's packages: Ubuntu's Chromium is a snap, and the virtual laptop boots Debian's kernel.
      image: node:20-bookworm
      # Docker's defaults forbid namespaces and FUSE, reap no orphans, and give Chromium too little shared memory.
      options: --privileged --init --shm-size=2g
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false

      - name: Allow user namespaces, which the host's Ubuntu restricts
        run: echo 0 > /proc/sys/kernel/apparmor_restrict_unprivileged_userns

      - name: Install the packages of tools/system-packages.ts, and build
        run: |
          npm install --global npm@11
          sh tools/install-modules.sh
          npx tsx --eval "import { installSystemPackages, PACKAGES } from './tools/system-packages'; installSystemPackages(PACKAGES.system)"
          npm run build
          chown -R ${{ matrix.user }}: .

      # Unlike the set-up of `npm test`, this never falls back to the registry's Electron. It fails without a sandbox too.
      - name: Install the official Electron
        run: runuser -u ${{ matrix.user }} -- node dist/lintel.cjs runtime install

      - name: Test
        run: runuser -u ${{ matrix.user }} -- ${{ matrix.command }}

      - if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: test-results-${{ matrix.user }}
          path: test-results
          if-no-files-found: ignore
