/** Markup that is safe to put in a page. Only this file makes one from a bare string. */
export class Html {
  constructor(readonly markup: string) {}
}

export type Content = Html | string | number | false | null | undefined | readonly Content[];

function render(content: Content): string {
  if (content instanceof Html) return content.markup;
  if (Array.isArray(content)) return content.map(render).join("");
  if (content === false || content === null || content === undefined) return "";
  return String(content).replace(/[&<>"']/g, (character) => ENTITIES[character]);
}

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;" };

/** A template whose values are escaped, unless they are `Html` already. Attribute values must be quoted. */
export function html(parts: TemplateStringsArray, ...values: readonly Content[]): Html {
  return new Html(parts.reduce((markup, part, k) => markup + render(values[k - 1]) + part));
}

/** Data for the page's script. With no `<` left in it, no name can close the element or open a comment. */
export function embedded(data: unknown): Html {
  return new Html(`<script type="application/json">${JSON.stringify(data).replaceAll("<", "\\u003c")}</script>`);
}

/** For the package's own script and style sheet. */
export function trusted(markup: string): Html {
  return new Html(markup);
}
