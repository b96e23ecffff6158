import type { Comment, OxcError, ParserOptions, Program } from 'oxc-parser'
import { lazyPackage } from '../../files/load.ts'
import { findTooDeep, TOO_DEEP } from './depth.ts'

interface Result {
  program: Program
  comments: Comment[]
  errors: OxcError[]
}

const oxc = lazyPackage<typeof import('oxc-parser')>('oxc-parser')
// The package's own entry also builds a record of each file's imports and exports, which takes as long as the tree.
const binding = lazyPackage<{
  parseSync: (name: string, code: string, options: ParserOptions) => Omit<Result, 'program'> & { program: string }
}>('oxc-parser/src-js/bindings')

export type Language = 'jsx' | 'ts' | 'tsx' | 'dts'

export interface ScriptError {
  message: string
  start: number
  end: number
}

export type Parsed = { program: Program; comments: Comment[]; error?: undefined } | { error: ScriptError }

export function languageOf(path: string): Language {
  if (/\.d\.[cm]?ts$/.test(path)) return 'dts'
  return /\.[cm]?ts$/.test(path) ? 'ts' : path.endsWith('.tsx') ? 'tsx' : 'jsx'
}

// Raw transfer halves the time of a parse. Setting it up, and the full collection that its buffer causes, pay off after this much code.
const RAW_TRANSFER_FROM = 1_000_000
let parsedLength = 0
let rawTransferWorks = true

function parseWith(code: string, options: ParserOptions, length: number): Result {
  parsedLength += length
  if (rawTransferWorks && parsedLength > RAW_TRANSFER_FROM && length > 500) {
    try {
      return oxc().parseSync('', code, { ...options, rawTransfer: true })
    } catch {
      // It reserves gigabytes of address space, which not every system grants.
      rawTransferWorks = false
    }
  }
  const { program, comments, errors } = binding().parseSync('', code, options)
  // Regular expressions and big integers keep `null` as their value; nothing here reads it.
  return { program: (JSON.parse(program) as { node: Program }).node, comments, errors }
}

/** Parses code that starts at `offset` of a file, so that the positions of its nodes are those of the file. */
export function parseScript(code: string, lang: Language, offset = 0): Parsed {
  const padded = ' '.repeat(offset) + code
  const deepAt = findTooDeep(padded, offset, lang)
  if (deepAt !== undefined) return { error: { message: TOO_DEEP, start: deepAt, end: deepAt + 1 } }
  const attempt = (sourceType: 'module' | 'commonjs'): Result =>
    parseWith(padded, { lang, sourceType, preserveParens: false }, code.length)
  let result = attempt('module')
  // Bundlers let these pass, and the tree is whole in spite of them.
  const isTypeComplaint = ({ code }: OxcError): boolean =>
    lang !== 'jsx' && code?.scope === 'TS' && result.program.body.length > 0
  const error = result.errors.find(each => !isTypeComplaint(each))
  if (error) result = attempt('commonjs')
  if (!error || result.errors.length === 0) return { program: result.program, comments: result.comments }
  const { start = offset, end = offset } = error.labels.at(-1) ?? {}
  return { error: { message: `${error.message.replace(/\.$/, '')}.`, start, end } }
}
