import { runInNewContext } from 'node:vm'
import { useSeoMeta } from 'unhead'
import * as streaming from 'unhead/stream/server'
import { LintPlugin } from '../../src/runtime/index.ts'

export const TEMPLATE = '<html><head></head><body></body></html>'

/** What the runtime plugin reports while the code drives a real streaming head. */
export function streamedReports(code, rules) {
  const reports = []
  const plugins = [LintPlugin({ rules, onReport: found => reports.push(...found) })]
  const { head } = streaming.createStreamableHead({ plugins })
  // An object of another context is not a plain one to unhead.
  const push = head.push
  head.push = (input, options) => push(structuredClone(input), options)
  runInNewContext(code, { ...streaming, head, useSeoMeta, template: TEMPLATE })
  return reports
}
