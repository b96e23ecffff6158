import { absolute, folderOf, statOf } from '../src/files/paths.ts'
import { readOptional } from '../src/files/read.ts'

// The `./levels.js` of `from './levels.js'` or `"extends": "./levels.js"`.
const RELATIVE_PATH = /(?<=['"`])\.\.?\/[^'"`\n*]*(?=['"`])/g
// TypeScript lets `./levels.js` mean `./levels.ts`.
const SCRIPT_EXTENSION = /\.[cm]?js$/
const EXTENSIONS = ['ts', 'mts', 'cts', 'js', 'mjs', 'cjs', 'json']

function candidatesFor(path: string): string[] {
  const stems = [path.replace(SCRIPT_EXTENSION, ''), `${path}/index`]
  return [path, ...stems.flatMap(stem => EXTENSIONS.map(extension => `${stem}.${extension}`))]
}

/**
 * A config, and every file that it names by a relative path, directly or not.
 * Other packages load these, and do not tell what they read. One file too many costs only a needless reload.
 */
export function filesNamedBy(config: string): string[] {
  const files = new Set([config])
  for (const file of files) {
    const named = readOptional(file)?.match(RELATIVE_PATH) ?? []
    for (const path of named.flatMap(each => candidatesFor(absolute(folderOf(file), each))))
      if (statOf(path)?.isFile()) files.add(path)
  }
  return [...files]
}
