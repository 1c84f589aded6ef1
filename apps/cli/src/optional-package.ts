import { InputError } from "@stepbound/model";

/** Imports a package that is installed only by those who want it. `purpose` completes "… needs the package". */
export async function optionalPackage<Module>(
  name: string,
  purpose: string,
  load: () => Promise<Module>,
): Promise<Module> {
  try {
    return await load();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code !== "ERR_MODULE_NOT_FOUND" || !message.includes(`'${name}'`)) throw error;
    throw new InputError(`${purpose} needs the package ${name}; install it beside the CLI with: npm install ${name}`);
  }
}
