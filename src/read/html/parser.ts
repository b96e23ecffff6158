import type { DefaultTreeAdapterMap, DefaultTreeAdapterTypes } from 'parse5'
import type { Element } from './tags.ts'
import { html, Parser, Token, TokenizerMode } from 'parse5'
import { HEAD_ELEMENTS } from '../../model/queries/head.ts'
import { endTagOf } from './skim.ts'

/** Chromium flattens a tree at 512 levels; parse5 takes quadratic time on deep ones. */
const MAX_DEPTH = 1024
/**
 * With its place, each takes about 600 bytes. Misnested formatting tags are copied at each paragraph, so a small page
 * can make millions.
 */
const MAX_NODES = 250_000
/** Each word, tag and comment is a token, and leaves up to 200 bytes in the tree. */
const MAX_TOKENS = 1_000_000

type Cause = Token.TagToken | Token.CharacterToken
type AttachArguments = Parameters<Parser<DefaultTreeAdapterMap>['_attachElementToTree']>
/** Called once, when the body begins. Returns the last offset that is of interest. */
type OnBody = (parser: PageParser) => number

export const TO_THE_END: OnBody = () => Infinity

function beginsBody(tagName: string): boolean {
  return tagName === 'body' || tagName === 'frameset'
}

/** The text as the tokenizer would hand it on: line breaks as `\n`, and no null character. */
function asTokenized(text: string): string {
  return text.replaceAll('\r\n', '\n').replaceAll('\r', '\n').replaceAll('\0', '\uFFFD')
}

/**
 * parse5, made to note where the head ends, and to stop once nothing more is wanted.
 * This class alone uses parse5's private parts: see "Exceptions" in docs/performance.md.
 */
export class PageParser extends Parser<DefaultTreeAdapterMap> {
  /** Elements of the kinds that a head holds, in the order of the text, wherever they stand. */
  readonly elements: { element: Element; inHead: boolean }[] = []
  /** The token that began the body. */
  bodyStart?: Cause
  /** The offset of the author's `</head>` or `<body>`, whichever is first. */
  writtenHeadEnd?: number
  limit?: { fault: string; offset: number }
  /** Without it, parse5 reads every character. */
  private readonly onBody?: OnBody
  private text = ''
  private lastWanted = Infinity
  private token?: Cause
  private nodes = 0
  private tokens = 0

  constructor(onBody?: OnBody) {
    super({ sourceCodeLocationInfo: true })
    this.onBody = onBody
  }

  read(text: string): this {
    this.text = text
    this.tokenizer.write(text, true)
    return this
  }

  override onStartTag(token: Token.TagToken): void {
    const isPastWanted = (token.location?.startOffset ?? 0) > this.lastWanted
    if (isPastWanted) return this.tokenizer.pause()
    this.note(token, beginsBody(token.tagName))
    super.onStartTag(token)
    if (this.onBody) this.leapOverText(token)
  }

  override onEndTag(token: Token.TagToken): void {
    this.note(token, token.tagName === 'head')
    super.onEndTag(token)
  }

  override onCharacter(token: Token.CharacterToken): void {
    this.note(token, false)
    super.onCharacter(token)
  }

  override onNullCharacter(token: Token.CharacterToken): void {
    this.note(token, false)
    super.onNullCharacter(token)
  }

  override onComment(token: Token.CommentToken): void {
    this.countToken()
    super.onComment(token)
  }

  override onEof(token: Token.EOFToken): void {
    this.token = undefined
    super.onEof(token)
  }

  override _attachElementToTree(...args: AttachArguments): void {
    super._attachElementToTree(...args)
    const [element, , { parent }] = args
    if (element.namespaceURI === html.NS.HTML && !this.inTemplate) this.collect(element, parent)
    if (this.openElements.stackTop >= MAX_DEPTH) this.stop('its elements are nested past the limit of 1,024 levels')
    this.nodes += 1 + element.attrs.length
    if (this.nodes > MAX_NODES) this.stop('it has more than the limit of 250,000 elements and attributes')
  }

  /** The `<html>` element, if the page writes one. A tag that comes after other markup only adds its attributes. */
  get root(): Element | undefined {
    const root = this.document.childNodes.find(node => 'tagName' in node)
    return root && (root.sourceCodeLocation?.startTag || root.attrs.length > 0) ? root : undefined
  }

  private get inTemplate(): boolean {
    return this.openElements.tmplCount > 0
  }

  /** Takes an inline style or script in one step. The tokenizer would make a token of each word. */
  private leapOverText({ tagName, location }: Token.TagToken): void {
    const { state, preprocessor } = this.tokenizer
    const holdsRawText = state === TokenizerMode.RAWTEXT || state === TokenizerMode.SCRIPT_DATA
    if (!location || !holdsRawText) return
    const startOffset = location.endOffset
    const endOffset = endTagOf(this.text, tagName, startOffset)?.start ?? startOffset
    if (endOffset === startOffset) return
    const chars = asTokenized(this.text.slice(startOffset, endOffset))
    // Lines and columns are wrong from here on. The reader uses offsets only.
    const place = { ...location, attrs: undefined, startOffset, endOffset }
    super.onCharacter({ type: Token.TokenType.CHARACTER, chars, location: place })
    preprocessor.pos += endOffset - startOffset
  }

  private note(token: Cause, endsHead: boolean): void {
    this.token = token
    this.countToken()
    if (endsHead && !this.inTemplate) this.writtenHeadEnd ??= token.location?.startOffset
  }

  private countToken(): void {
    if (++this.tokens > MAX_TOKENS) this.stop('it has more than the limit of 1,000,000 words, tags and comments')
  }

  private collect(element: Element, parent: DefaultTreeAdapterTypes.ParentNode): void {
    const name = element.tagName
    if (HEAD_ELEMENTS.has(name)) this.elements.push({ element, inHead: parent === this.headElement })
    else if (beginsBody(name) && this.token && !this.bodyStart) {
      this.bodyStart = this.token
      this.lastWanted = this.onBody?.(this) ?? Infinity
    }
  }

  private stop(fault: string): void {
    this.limit ??= { fault, offset: this.token?.location?.startOffset ?? 0 }
    this.tokenizer.pause()
  }
}
