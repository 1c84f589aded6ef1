// The types of dist/assets.js, which bundle.mjs writes.
export const script: string;
/** Lets the page's content security policy allow this script and no other. */
export const scriptHash: string;
export const style: string;
