// The lines of a changelog. Changesets' own add commit hashes, and list every sibling, though all share one version.
module.exports = {
  getReleaseLine: async ({ summary }) => `- ${summary.replace(/\n(?=.)/g, "\n  ")}\n`,
  getDependencyReleaseLine: async (_changesets, updated) =>
    updated.length > 0 ? `- Uses version ${updated[0].newVersion} of the other Stepbound packages.` : "",
};
