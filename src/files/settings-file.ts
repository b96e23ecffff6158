import { readSource } from './read.ts'

/** The text of a file that holds settings, in any encoding. Throws the cause if there is none. */
export function readSettingsFile(path: string): string {
  const contents = readSource(path)
  if (contents.kind === 'text') return contents.text
  if (contents.kind === 'unreadable') throw new Error(`${contents.cause}.`)
  throw new Error(contents.kind === 'binary' ? 'it is not text.' : 'it is too large.')
}
