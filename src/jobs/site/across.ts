import type { Settings } from '../../engine/settings.ts'
import type { Finding } from '../../model/types/finding.ts'
import type { Site } from '../../model/types/site.ts'
import type { PageResult } from './check.ts'
import { checkSite } from '../../engine/site.ts'
import { compareFindings } from '../../model/types/finding.ts'
import { groupBy } from '../../model/utils/group.ts'

/** Whether the rule has reported this tag already, from the page alone. A malformed URL is also not built. */
function repeats(tag: Finding, { ruleId, line, column }: Finding): boolean {
  const isFromStart = (line - tag.line || column - tag.column) >= 0
  const isBeforeEnd = (line - tag.endLine || column - tag.endColumn) < 0
  return ruleId === tag.ruleId && isFromStart && isBeforeEnd
}

/** Adds what the site rules find. A sitemap or robots.txt gets a result of its own, if it has a finding. */
export function withSiteFindings(results: readonly PageResult[], site: Site, settings: Settings): PageResult[] {
  const bySource = groupBy(checkSite(site, settings), finding => finding.file)
  const pages = results.map(result => {
    const found = bySource.get(result.source)
    if (!found) return result
    bySource.delete(result.source)
    const added = found.filter(finding => !result.findings.some(own => repeats(finding, own)))
    return { ...result, findings: [...result.findings, ...added].sort(compareFindings) }
  })
  return [...pages, ...[...bySource].map(([source, findings]) => ({ source, findings, isNoPage: true }))]
}
