import { detached } from '../../model/utils/detached.ts'

/** Space and comments, such as the `webpackChunkName` that is written inside an `import()`. */
const GAP = String.raw`\s*(?:(?:/\*(?:[^*]|\*(?!/))*\*/|//[^\n]*\n)\s*)*`
/** `from './seo`, `import('./seo` or `require('./seo`. */
const IMPORT = new RegExp(String.raw`(?:from|import ?\(|require ?\()${GAP}['"]([^'"\n]+)`, 'g')

/** What a text imports, found without parsing it. The paths are copies, which keep no text alive. */
export function importPathsIn(text: string): string[] {
  return Array.from(text.matchAll(IMPORT), ([, path = '']) => detached(path))
}
