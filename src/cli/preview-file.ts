import type { Inspection } from '../jobs/inspect/inspect.ts'
import { absolute, realPathOf } from '../files/paths.ts'
import { Failure } from '../model/types/failure.ts'
import { previewPage } from '../report/preview/page.ts'
import { writeOutputFile } from './output-file.ts'

/** The report must not replace a page that it is about. */
export function checkPreviewPath(name: string, root: string, inputs: readonly string[]): void {
  const path = realPathOf(absolute(root, name))
  if (inputs.some(input => realPathOf(absolute(root, input)) === path))
    throw new Failure('bad-flag', `--html would overwrite the input ${name}. Name another file.`)
}

export function writePreview(inspections: Inspection[], name: string, root: string): void {
  writeOutputFile(root, name, previewPage(inspections))
}
