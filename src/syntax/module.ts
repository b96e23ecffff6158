import type { Comment, Node, Program } from 'oxc-parser'
import type { ParseError } from '../model/types/source.ts'
import type { Span } from '../model/types/span.ts'
import type { ScriptBlock } from './markup/blocks.ts'
import type { Markup, TemplateHost } from './markup/markup.ts'
import type { SvelteFile } from './markup/svelte.ts'
import type { VueFile } from './markup/vue-file.ts'
import type { Exports } from './script/exports.ts'
import type { Language, ScriptError } from './script/parse.ts'
import type { Vocabulary } from './vocabulary.ts'
import { once } from '../model/utils/remembered.ts'
import { blankComments, BRACED_COMMENT, MARKUP_COMMENT } from './comments.ts'
import { astroMarkup } from './markup/astro.ts'
import { frontMatterOf, parseAstro } from './markup/astro-parser.ts'
import { scanBlocks } from './markup/blocks.ts'
import { limited, MARKUP_TOO_DEEP } from './markup/markup.ts'
import { parseSvelte, rangeOf, svelteMarkup } from './markup/svelte.ts'
import { vueMarkup } from './markup/vue.ts'
import { parseVue } from './markup/vue-file.ts'
import { mayHaveCompiledJsx, restoreJsx } from './script/compiled-jsx.ts'
import { TOO_DEEP } from './script/depth.ts'
import { readExports } from './script/exports.ts'
import { languageOf, parseScript } from './script/parse.ts'
import { Scopes } from './script/scopes.ts'
import { vocabularyOf } from './vocabulary.ts'

const BLOCK_LANGUAGES: Record<string, Language> = {
  js: 'jsx',
  javascript: 'jsx',
  jsx: 'jsx',
  babel: 'jsx',
  ts: 'ts',
  typescript: 'ts',
  tsx: 'tsx',
}

// A `<style>` whose two tags each start a line.
const STYLE_BLOCK = /<style(?<=(?:^|\n)<style)\b[^]*?\n<\/style>/
// `<script setup>` and its closing tag, with the code between them cut out.
const EMPTIED_SCRIPT = /<script\b[^\n]*\n<\/script>/
const NOT_TEMPLATE = new RegExp(
  [MARKUP_COMMENT, BRACED_COMMENT, STYLE_BLOCK, EMPTIED_SCRIPT].map(part => part.source).join('|'),
  'g',
)
// The `ts` of ` lang="ts"`.
const LANG_ATTRIBUTE = /\slang=["']?(\w+)/

export type ModuleKind = 'script' | 'vue' | 'svelte' | 'astro'

export function kindOf(path: string): ModuleKind {
  if (path.endsWith('.vue')) return 'vue'
  if (path.endsWith('.astro')) return 'astro'
  return path.endsWith('.svelte') ? 'svelte' : 'script'
}

function templateTextOf(text: string, blocks: ScriptBlock[]): string {
  const starts = [0, ...blocks.map(block => block.end)]
  const betweenBlocks = starts.map((start, index) => text.slice(start, blocks[index]?.start))
  return betweenBlocks.join('\n').replace(NOT_TEMPLATE, '')
}

/** The language of the script whose code starts at the offset. */
function langAt(text: string, start: number): string {
  const openingTag = text.slice(text.lastIndexOf('<script', start), start)
  return LANG_ATTRIBUTE.exec(openingTag)?.[1] ?? 'js'
}

export interface ModuleOptions {
  vocabulary?: Vocabulary
  /** Always use the framework's compiler, never the quick scan. */
  thorough?: boolean
  /** The text is one script block of the file, in this language. */
  scriptOnly?: Language
}

/** One parsed file. Its template is parsed only if somebody asks for it. */
export class Module {
  readonly path: string
  readonly text: string
  readonly kind: ModuleKind
  readonly scopes: Scopes
  readonly programs: Program[] = []
  readonly comments: Comment[] = []
  readonly errors: ParseError[] = []
  /** The JSX elements that are written as calls. No fix may spell JSX in them. */
  readonly compiledElements: Node[] = []
  readonly blocks: ScriptBlock[]
  readonly exports: Exports
  /** The text outside the scripts: enough to tell whether the template may mention a name. */
  readonly templateText: string
  readonly typescript: boolean
  private vue?: VueFile
  private svelte?: SvelteFile
  private readonly astro = once(() => parseAstro(this.text))
  private markup?: Markup[]
  private blanked?: string

  constructor(
    path: string,
    text: string,
    { thorough = false, scriptOnly, vocabulary = vocabularyOf([]) }: ModuleOptions = {},
  ) {
    this.path = path
    this.text = text
    this.kind = kindOf(path)
    this.scopes = new Scopes(vocabulary)
    const whole = scriptOnly ?? (this.kind === 'script' ? languageOf(path) : undefined)
    this.blocks = whole
      ? [{ start: 0, end: text.length, lang: whole }]
      : (this.guarded(() => this.findBlocks(thorough)) ?? [])
    for (const block of this.blocks)
      this.guarded(() => this.addBlock(block, whole ?? BLOCK_LANGUAGES[block.lang]), TOO_DEEP)
    this.typescript = this.blocks.some(({ lang }) => /ts|typescript/.test(lang))
    this.exports = readExports(this.programs, this.scopes)
    this.templateText = whole ? '' : templateTextOf(text, this.blocks)
  }

  /** The text with spaces in place of its comments, for a search. A script that does not parse keeps its comments. */
  get code(): string {
    return (this.blanked ??= blankComments(this.text, this.blocks, this.comments))
  }

  spanOf({ start, end }: { start: number; end: number }): Span {
    return { file: this.path, start, end }
  }

  /** Empty for a script, and for a template that does not parse. */
  template(): Markup[] {
    return (this.markup ??= this.guarded(() => limited(this.readTemplate())) ?? [])
  }

  private findBlocks(thorough: boolean): ScriptBlock[] {
    if (this.kind === 'astro') return frontMatterOf(this.text, this.astro)
    const { scripts, rest } = scanBlocks(this.text, this.kind === 'vue')
    const understood = this.kind === 'vue' ? rest === this.text.length : !this.text.includes('<script', rest)
    if (understood && !thorough) return scripts
    return this.kind === 'vue' ? this.compiledVueBlocks() : this.compiledSvelteBlocks(scripts)
  }

  private compiledVueBlocks(): ScriptBlock[] {
    this.vue = parseVue(this.text)
    const { script, scriptSetup, error } = this.vue
    const blocks = [script, scriptSetup].flatMap(block =>
      block ? [{ start: block.start, end: block.end, lang: block.lang ?? 'js' }] : [],
    )
    if (error) this.fail(error)
    return blocks.sort((a, b) => a.start - b.start)
  }

  private compiledSvelteBlocks(scripts: ScriptBlock[]): ScriptBlock[] {
    const { root } = this.parseSvelteOnce(scripts)
    if (!root) return scripts
    return [root.module, root.instance]
      .flatMap(script => (script ? [rangeOf(script.content)] : []))
      .sort((a, b) => a.start - b.start)
      .map(({ start, end }) => ({ start, end, lang: langAt(this.text, start) }))
  }

  private parseSvelteOnce(blanked: ScriptBlock[]): SvelteFile {
    this.svelte ??= parseSvelte(this.text, blanked)
    if (this.svelte.error) this.fail(this.svelte.error)
    return this.svelte
  }

  private addBlock({ start, end, lang }: ScriptBlock, language: Language | undefined): void {
    if (!language) return this.fail({ message: `scripts in "${lang}" cannot be read.`, start, end: start })
    const parsed = parseScript(this.text.slice(start, end), language, start)
    if (parsed.error) return this.fail(parsed.error)
    const program = { ...parsed.program, start, end }
    if (mayHaveCompiledJsx(this.text)) {
      // `migrate` could not move such an element, so it stays a use that is not read.
      const isReplaced = (source: string): boolean =>
        this.scopes.vocabulary.replaced.some(({ modules }) => modules.includes(source))
      this.compiledElements.push(...restoreJsx(program, isReplaced))
    }
    this.programs.push(program)
    this.scopes.add(program, undefined)
    for (const comment of parsed.comments) this.comments.push(comment)
  }

  private readTemplate(): Markup[] {
    if (this.templateText.trim() === '') return []
    const host: TemplateHost = {
      file: this.path,
      text: this.text,
      conditionalElements: this.scopes.vocabulary.conditionalElements,
      parse: (code, offset, scope) => this.parseExpression(code, offset, scope),
    }
    if (this.kind === 'astro') return this.readAstroTemplate(host)
    if (this.kind === 'svelte')
      return svelteMarkup(host, this.parseSvelteOnce(this.blocks).root?.fragment, () => undefined)
    this.vue ??= parseVue(this.text)
    const { template, error } = this.vue
    if (error) this.fail(error)
    const isHtml = (template?.lang ?? 'html') === 'html'
    if (error || !isHtml) return []
    return vueMarkup(host, template?.children ?? [], () => undefined)
  }

  private readAstroTemplate(host: TemplateHost): Markup[] {
    const { root, error } = this.astro()
    // Astro's parser also stumbles over a fault of the front matter, which has been noted already.
    if (error && this.errors.length === 0) this.fail(error)
    return astroMarkup(host, root)
  }

  private parseExpression(code: string, offset: number, scope: Node | undefined): Node | undefined {
    const parsed = parseScript(`(${code}\n)`, 'ts', Math.max(0, offset - 1))
    const statement = parsed.error ? undefined : parsed.program.body[0]
    if (statement?.type !== 'ExpressionStatement') return undefined
    this.scopes.add(statement, scope, false)
    return statement.expression
  }

  private fail({ message, start, end }: ScriptError): void {
    const clamp = (offset: number): number => Math.min(offset, this.text.length)
    if (!this.errors.some(error => error.message === message))
      this.errors.push({ message, span: this.spanOf({ start: clamp(start), end: clamp(end) }) })
  }

  /** Deep code overflows the stack in JavaScript, where it can be caught. */
  private guarded<Result>(read: () => Result, message = MARKUP_TOO_DEEP): Result | undefined {
    try {
      return read()
    } catch (error) {
      if (!(error instanceof RangeError)) throw error
      this.fail({ message, start: 0, end: 0 })
      return undefined
    }
  }
}
