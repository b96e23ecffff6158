import type { Rule } from 'eslint'
import type { Checked, Request } from './live-project.ts'
import { readOptional } from '../src/files/read.ts'
import { contains } from '../src/model/types/span.ts'
import { kindOf } from '../src/syntax/module.ts'
import { checkText } from './check-text.ts'

/** `<script setup lang="tsx">` */
const JSX_SCRIPT = /<script[^>]*\slang=["']?[jt]sx/

/** oxlint shows a plugin each script of a component by itself. */
export function isScriptBlock({ languageOptions }: Rule.RuleContext, path: string): boolean {
  const parser = languageOptions.parser as { name?: string } | undefined
  return parser?.name === 'oxlint' && kindOf(path) !== 'script'
}

/** Checks the whole file if the script is in it, since a fix depends on the template and on the other script. */
export function checkScriptBlock(path: string, script: string, request: Request): Checked {
  const saved = readOptional(path) ?? ''
  const start = saved.indexOf(script, saved.indexOf('<script'))
  if (start < 0) {
    const { results } = checkText(path, script, request, JSX_SCRIPT.test(saved) ? 'tsx' : 'ts')
    return { results: results.map(each => ({ ...each, fixes: each.fixes.map(fix => ({ ...fix, safe: false })) })) }
  }
  const block = { start, end: start + script.length }
  const moved = <Range extends typeof block>(range: Range): Range => ({
    ...range,
    start: range.start - start,
    end: range.end - start,
  })
  const { results, stack } = checkText(path, saved, request)
  const inBlock = results
    .filter(({ span }) => contains(block, span))
    .map(({ span, fixes, finding, twins }) => {
      const staysInBlock = fixes.every(({ edits }) => edits.every(edit => contains(block, edit)))
      const movedFixes = staysInBlock ? fixes.map(fix => ({ ...fix, edits: fix.edits.map(moved) })) : []
      return { finding, span: moved(span), fixes: movedFixes, twins: twins?.map(moved) }
    })
  return { results: inBlock, stack }
}
