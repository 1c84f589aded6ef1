name: Release

on:
  push:
    branches: [main]

concurrency: release

permissions:
  contents: read

jobs:
  ci:
    uses: ./.github/workflows/ci.yml

  # While there are changesets, this keeps a pull request with the next version open. Merging it publishes.
  release:
    needs: ci
    runs-on: ubuntu-latest
    timeout-minutes: 20
    permissions:
      contents: write
      pull-requests: write
      id-token: write # for provenance and trusted publishing
    steps:
      - uses: actions/checkout@v6
      - uses: pnpm/action-setup@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 24 # its npm knows trusted publishing
          package-manager-cache: false
      - run: pnpm install --frozen-lockfile
      - uses: changesets/action@v1 # v2 needs Changesets 3
        with:
          version: pnpm release:version
          publish: pnpm release:publish
        env:
          GITHUB_TOKEN: ${{ secrets.GITHUB_TOKEN }}
          NPM_TOKEN: ${{ secrets.NPM_TOKEN }} # without it, npm uses trusted publishing
          NPM_CONFIG_PROVENANCE: true
          REPOSITORY_URL: ${{ github.server_url }}/${{ github.repository }}
