import type { Finding } from '../model/types/finding.ts'
import type { Site } from '../model/types/site.ts'
import type { Settings } from './settings.ts'
import { rules } from '../../rules/index.ts'
import { compareFindings } from '../model/types/finding.ts'

export const SITE_RULES = rules.filter(rule => rule.site)

/** Runs the rules that look across pages. The `file` of a finding is the `source` of a page, sitemap or robots.txt. */
export function checkSite(site: Site, settings: Settings): Finding[] {
  const findings: Finding[] = []
  for (const rule of SITE_RULES) {
    for (const { at, message, subject } of rule.site?.(site) ?? []) {
      const { file, line, column, endLine, endColumn, silenced } = at
      const severity = settings.ruleFor(rule.id, file.path)?.level ?? rule.renderedSeverity ?? rule.severity
      if (severity === 'off' || silenced?.includes(rule.id) || settings.ignores(file.path)) continue
      const place = { file: file.source, line, column, endLine, endColumn }
      findings.push({ ruleId: rule.id, severity, message, ...place, fix: null, ...(subject ? { subject } : {}) })
    }
  }
  return findings.sort(compareFindings)
}
