packages:
  - packages/*
  - apps/*
  - test/*
  - examples

# Lets any script run from a fresh clone with no separate install step.
verifyDepsBeforeRun: install

# An optional native speed-up under BullMQ, which works without it.
ignoredBuiltDependencies:
  - msgpackr-extract
