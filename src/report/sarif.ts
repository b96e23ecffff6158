import type { Finding, Severity } from '../model/types/finding.ts'
import manifest from '../../package.json' with { type: 'json' }
import { rulesById } from '../../rules/index.ts'
import { fingerprinter } from './fingerprint.ts'
import { printableJson } from './terminal.ts'

/** `https://tea.example:8443/shop?page=2`. It captures the host and the rest. */
const WEB_ADDRESS = /^https?:\/\/([^/?#]*)(.*)/is

export const isWebAddress = (file: string): boolean => WEB_ADDRESS.test(file)

const LEVELS: Record<Severity, string> = { error: 'error', warning: 'warning', info: 'note' }

/**
 * In a SARIF message, `{0}` is a placeholder and `[text](target)` a link.
 * Viewers differ on the escapes, so only such messages get them.
 */
function asText(message: string): string {
  const text = /\{\d+\}/.test(message) ? message.replace(/[{}]/g, '$&$&') : message
  return text.includes('](') ? text.replace(/[\\[\]]/g, '\\$&') : text
}

/**
 * GitHub rejects a whole log if one location has a scheme other than `file` ("SARIF URI scheme … did not match").
 * So a URL becomes a relative path that starts with its host, as in `tea.example_8443/shop%3Fpage%3D2`.
 */
function uriOf(file: string): string {
  const [, host, rest = ''] = WEB_ADDRESS.exec(file) ?? []
  const path = host === undefined ? file : `${host.replace(/[:[\]]/g, '_')}${rest}`
  return path.split('/').map(encodeURIComponent).join('/')
}

function describe(id: string): object {
  const rule = rulesById.get(id)
  if (!rule) return { id }
  return {
    id,
    shortDescription: { text: rule.summary },
    fullDescription: { text: rule.reason },
    help: { text: rule.reason, markdown: rule.reason },
  }
}

/** A SARIF 2.1.0 log, as code scanning services read it. */
export function sarif(findings: readonly Finding[]): string {
  const ids = [...new Set(findings.map(finding => finding.ruleId))].sort()
  const fingerprintOf = fingerprinter()
  const results = findings.map(finding => {
    const { ruleId, severity, message, file, line, column, endLine, endColumn } = finding
    return {
      ruleId,
      ruleIndex: ids.indexOf(ruleId),
      level: LEVELS[severity],
      message: { text: asText(message) },
      locations: [
        {
          physicalLocation: {
            artifactLocation: { uri: uriOf(file) },
            region: { startLine: line, startColumn: column, endLine, endColumn },
          },
          logicalLocations: isWebAddress(file) ? [{ fullyQualifiedName: file, kind: 'resource' }] : undefined,
        },
      ],
      partialFingerprints: { 'unheadLint/v1': fingerprintOf(finding) },
    }
  })
  return printableJson({
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: manifest.name, version: manifest.version, rules: ids.map(describe) } },
        columnKind: 'utf16CodeUnits',
        results,
      },
    ],
  })
}
