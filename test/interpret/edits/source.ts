import MagicString from 'magic-string'
import { Module } from '../../../src/syntax/module.ts'
import { isName } from '../../../src/syntax/script/scopes.ts'
import { findAll } from '../../../src/syntax/script/tree.ts'

const CODE_FILE = /\.(?:[cm]?[jt]sx?|vue|svelte|astro)$/

/**
 * Makes an edit of a whole app from an edit of one file. `change` writes to `code`, and may return new files by name.
 * A file that does not parse stays as it is.
 */
export const inEachFile = change => files => {
  const edited = { ...files }
  for (const [name, content] of Object.entries(files).filter(([name]) => CODE_FILE.test(name))) {
    const module = new Module(name, String(content))
    if (module.errors.length > 0) continue
    const code = new MagicString(module.text)
    Object.assign(edited, change(module, code))
    if (code.hasChanged()) edited[name] = code.toString()
  }
  return edited
}

export const nodesIn = (module, test) => module.programs.flatMap(program => findAll(program, test, true))

/** The variables and references under the node, without keys, members and labels. */
export const namesUnder = (node, { scopes }) =>
  findAll(node, isName, true).filter(name => scopes.named(name.name).includes(name))

/** The files that the edit made or changed and that do not parse. */
export const brokenFiles = (before, after) =>
  Object.keys(after).filter(name => after[name] !== before[name] && new Module(name, after[name]).errors.length > 0)
