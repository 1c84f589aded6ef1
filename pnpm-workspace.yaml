packages:
  - packages/*
  - apps/*
  - test/*
  - examples

# Lets any script run from a fresh clone with no separate install step.
verifyDepsBeforeRun: install
