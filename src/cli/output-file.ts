import { mkdirSync, writeFileSync } from 'node:fs'
import { absolute, folderOf } from '../files/paths.ts'
import { causeOf } from '../files/read.ts'
import { Failure } from '../model/types/failure.ts'
import { concealed } from './conceal.ts'

/** Writes a file that a flag names, and makes its folder if need be. */
export function writeOutputFile(root: string, name: string, text: string): void {
  try {
    const path = absolute(root, name)
    mkdirSync(folderOf(path), { recursive: true })
    writeFileSync(path, concealed(text))
  } catch (error) {
    throw new Failure('unwritable-file', `Could not write ${name}: ${causeOf(error)}.`)
  }
}
