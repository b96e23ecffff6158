import { readOptional } from './read.ts'

/** `vendor.min.js` */
const MINIFIED_NAME = /\.min\.[cm]?js$/
/** `index-Bx7k2Qm9.js`, `main.4f3a9c1e.chunk.js` or `main.4f3a9c1e.css` */
export const HASHED_NAME = /[.-](?=[\w-]*[\dA-Z])[\w-]{8,}(?:\.chunk)?\.(?:m?js|css|woff2?)$/
/** A line that no person wrote. The SVG paths and data URLs in source are mostly far shorter. */
export const MINIFIED_LINE = /(?:^|\n)[^\n]{20000}/

/** True for a script that a build wrote, such as that of a site which is committed to `docs/`. */
export function isBundle(path: string, name: string): boolean {
  if (MINIFIED_NAME.test(name)) return true
  // `use-Settings2.js` looks hashed too, so the text has to agree.
  return HASHED_NAME.test(name) && MINIFIED_LINE.test(readOptional(path) ?? '')
}
