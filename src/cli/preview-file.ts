import type { Inspection } from '../jobs/inspect/inspect.ts'
import { mkdirSync, writeFileSync } from 'node:fs'
import { absolute, folderOf, realPathOf } from '../files/paths.ts'
import { causeOf } from '../files/read.ts'
import { Failure } from '../model/types/failure.ts'
import { previewPage } from '../report/preview/page.ts'

/** The report must not replace a page that it is about. */
export function checkPreviewPath(name: string, root: string, inputs: readonly string[]): void {
  const path = realPathOf(absolute(root, name))
  if (inputs.some(input => realPathOf(absolute(root, input)) === path))
    throw new Failure('bad-flag', `--html would overwrite the input ${name}. Name another file.`)
}

export function writePreview(inspections: Inspection[], name: string, root: string): void {
  const path = absolute(root, name)
  const page = previewPage(inspections)
  try {
    mkdirSync(folderOf(path), { recursive: true })
    writeFileSync(path, page)
  } catch (error) {
    throw new Failure('unwritable-file', `Could not write ${name}: ${causeOf(error)}.`)
  }
}
