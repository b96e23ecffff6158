import type { Finding } from '../model/types/finding.ts'
import { existsSync } from 'node:fs'
import { absolute, foldersUp, realPathOf, relativeTo } from '../files/paths.ts'
import { github } from './github.ts'
import { gitlab } from './gitlab.ts'
import { isWebAddress, sarif } from './sarif.ts'

const FORMATS = { sarif, github, gitlab }

/** A CI service looks a file up from the top of the repository, whichever folder the command ran in. */
export function ciReport(format: keyof typeof FORMATS, findings: readonly Finding[], cwd: string): string {
  const root = realPathOf(absolute(cwd))
  const top = [...foldersUp(root)].find(folder => existsSync(`${folder}/.git`)) ?? root
  return FORMATS[format](
    findings.map(finding =>
      isWebAddress(finding.file) ? finding : { ...finding, file: relativeTo(top, absolute(root, finding.file)) },
    ),
  )
}
