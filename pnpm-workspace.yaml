packages:
  - packages/*
  - apps/*
  - test/*
  - examples
  - examples/browser

# Lets any script run from a fresh clone with no separate install step.
verifyDepsBeforeRun: install

# These work without their install scripts.
ignoredBuiltDependencies:
  - esbuild
  - msgpackr-extract
