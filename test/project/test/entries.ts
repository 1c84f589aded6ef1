import { join } from "node:path";

/** A package's public entry points, with the files that declare their types. */
export const entriesOf = ({ folder, manifest }) =>
  Object.entries(manifest.exports)
    .filter(([path, { types }]) => types && path !== "./internal")
    .map(([path, { types }]) => ({ name: manifest.name + path.slice(1), folder, types: join(folder, types) }));
