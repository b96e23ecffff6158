import { folderOf, nameOf, stemOf } from '../../files/paths.ts'
import { mayHaveComments } from '../../syntax/comments.ts'
import { pascalCase } from '../../syntax/markup/markup.ts'
import { kindOf } from '../../syntax/module.ts'

// What a text seems to export. A parse settles it; these searches only say where to look.

const DECLARED = String.raw`(?:const|let|var|function\s*\*?|class)\s*([\p{ID_Continue}$]+)`
const LISTED = String.raw`(?:const\s*)?\{([^}]*)\}`
// `export const a`, `export async function a`, `export { a, b as c }` or `export default`.
const EXPORT = new RegExp(String.raw`\bexport\s+(?:async\s+)?(?:${DECLARED}|${LISTED}|(default)\b)`, 'gu')
// The `c` of `b as c`.
const LAST_WORD = /[\p{ID_Continue}$]+(?=\s*$)/u
export const STAR_EXPORT = /\bexport\s*\*\s*from\s*['"]([^'"]+)/g

export function exportedNames(text: string): string[] {
  return [...text.matchAll(EXPORT)].flatMap(([, declared, list = '', fallback]) => {
    // Among comments, any word may be a name.
    const words = mayHaveComments(list) ? list.split(/[\s/]/).join() : list
    return declared ?? fallback ?? words.split(',').flatMap(item => LAST_WORD.exec(item) ?? [])
  })
}

export function starSources(text: string): string[] {
  return Array.from(text.matchAll(STAR_EXPORT), ([, source = '']) => source)
}

/** The name that a default export is auto-imported under: that of its file, or of the folder for an index. */
export function defaultName(file: string): string {
  const stem = stemOf(file) === 'index' ? nameOf(folderOf(file)) : stemOf(file)
  return /[-_.]/.test(stem) ? pascalCase(stem).replace(/^./, letter => letter.toLowerCase()) : stem
}

/** The last parts of the import paths that can lead to a file. */
export function importEndings(file: string): string[] {
  if (stemOf(file) !== 'index') return [stemOf(file)]
  return ['index', nameOf(folderOf(file)), ...(kindOf(file) === 'script' ? ['.', '..'] : [])]
}
