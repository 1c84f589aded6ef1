import { fileURLToPath } from "node:url";

/** The path of a file in this package. It is found from here because the bundle, unlike src/, has no subfolders. */
export function packageFile(path: string): string {
  return fileURLToPath(new URL(`../${path}`, import.meta.url));
}
