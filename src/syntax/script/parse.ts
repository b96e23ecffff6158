import type { Comment, OxcError, ParseResult, ParserOptions, Program } from 'oxc-parser'
import { lazyPackage } from '../../files/load.ts'
import { findPastLimit } from './depth.ts'

const oxc = lazyPackage<typeof import('oxc-parser')>('oxc-parser')

export type Language = 'jsx' | 'ts' | 'tsx' | 'dts'

export interface ScriptError {
  message: string
  start: number
  end: number
}

export type Parsed = { program: Program; comments: Comment[]; error?: undefined } | { error: ScriptError }

/** `a.d.ts`, `a.d.cts` or `a.d.mts` */
const DECLARATION_FILE = /\.d\.[cm]?ts$/
/** `a.ts`, `a.cts` or `a.mts` */
const TYPESCRIPT_FILE = /\.[cm]?ts$/

export function languageOf(path: string): Language {
  if (DECLARATION_FILE.test(path)) return 'dts'
  if (TYPESCRIPT_FILE.test(path)) return 'ts'
  return path.endsWith('.tsx') ? 'tsx' : 'jsx'
}

// The `rawTransfer` option halves the time of a parse. Setting it up, and the full collection that its buffer causes,
// pay off after this many characters, and never for a snippet such as an expression in a template.
const RAW_TRANSFER_FROM = 1_000_000
const MAX_SNIPPET_LENGTH = 500
let parsedLength = 0
let rawTransferWorks = true

/** `length` is that of the code without its padding. */
function parseWith(code: string, options: ParserOptions, length: number): ParseResult {
  parsedLength += length
  const rawTransferPays = parsedLength > RAW_TRANSFER_FROM && length > MAX_SNIPPET_LENGTH
  if (rawTransferWorks && rawTransferPays) {
    try {
      return oxc().parseSync('', code, { ...options, rawTransfer: true })
    } catch {
      // It reserves gigabytes of address space, which not every system grants.
      rawTransferWorks = false
    }
  }
  return oxc().parseSync('', code, options)
}

/** The first error that a bundler would stop at. It lets TypeScript's own complaints pass if the tree is whole. */
function fatalErrorOf({ errors, program }: ParseResult, lang: Language): OxcError | undefined {
  const forgivesTypes = lang !== 'jsx' && program.body.length > 0
  return errors.find(({ code }) => !(forgivesTypes && code?.scope === 'TS'))
}

/** Parses code that starts at `offset` of a file, so that the positions of its nodes are those of the file. */
export function parseScript(code: string, lang: Language, offset = 0): Parsed {
  const padded = ' '.repeat(offset) + code
  const limit = findPastLimit(padded, offset, lang)
  if (limit) return { error: { ...limit, end: limit.start + 1 } }
  const parseAs = (sourceType: 'module' | 'commonjs'): ParseResult =>
    parseWith(padded, { lang, sourceType, preserveParens: false }, code.length)

  const asModule = parseAs('module')
  const error = fatalErrorOf(asModule, lang)
  if (!error) return { program: asModule.program, comments: asModule.comments }
  const asCommonJs = parseAs('commonjs')
  if (asCommonJs.errors.length === 0) return { program: asCommonJs.program, comments: asCommonJs.comments }

  const { start = offset, end = offset } = error.labels.at(-1) ?? {}
  const message = error.message.endsWith('.') ? error.message : `${error.message}.`
  return { error: { message, start, end } }
}
