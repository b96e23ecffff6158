import type { DefaultTreeAdapterMap, DefaultTreeAdapterTypes, Token } from 'parse5'
import type { Element } from './tags.ts'
import { html, Parser } from 'parse5'

/** Chromium flattens a tree at 512 levels; parse5 takes quadratic time on deep ones. */
const MAX_DEPTH = 1024
/** Misnested formatting tags are copied at each paragraph, so a small page can make millions of elements. */
const MAX_ELEMENTS = 500_000
/** Apps that prefetch every chunk have about a thousand. */
export const MAX_TAGS = 5000
export const TOO_MANY_TAGS = 'it has more than the limit of 5,000 head tags'

const HEAD_ELEMENTS = new Set(['title', 'base', 'meta', 'link', 'script', 'style', 'noscript'])

type Cause = Token.TagToken | Token.CharacterToken

/** parse5, made to note where the head ends, and to stop once nothing more is wanted. */
export class PageParser extends Parser<DefaultTreeAdapterMap> {
  root?: Element
  /** Elements of the kinds that a head holds, in the order of the text, wherever they stand. */
  readonly elements: { element: Element, inHead: boolean }[] = []
  /** The token that began the body. */
  bodyStart?: Cause
  /** The offset of the author's `</head>` or `<body>`, whichever is first. */
  writtenHeadEnd?: number
  limit?: { fault: string, offset: number }
  /** Called once, when the body begins. Returns the last offset that is of interest. */
  private readonly onBody: (parser: PageParser) => number
  private lastWanted = Infinity
  private token?: Cause
  private opened = 0

  constructor(onBody: (parser: PageParser) => number = () => Infinity) {
    super({ sourceCodeLocationInfo: true })
    this.onBody = onBody
  }

  read(text: string): this {
    this.tokenizer.write(text, true)
    return this
  }

  override onStartTag(token: Token.TagToken): void {
    if ((token.location?.startOffset ?? 0) > this.lastWanted) return this.tokenizer.pause()
    this.note(token, token.tagName === 'body' || token.tagName === 'frameset')
    super.onStartTag(token)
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

  override onEof(token: Token.EOFToken): void {
    this.token = undefined
    super.onEof(token)
  }

  override _attachElementToTree(...args: Parameters<Parser<DefaultTreeAdapterMap>['_attachElementToTree']>): void {
    super._attachElementToTree(...args)
    const [element, , { parent }] = args
    if (element.namespaceURI === html.NS.HTML && this.openElements.tmplCount === 0) this.collect(element, parent)
    if (this.openElements.stackTop >= MAX_DEPTH) this.stop('its elements are nested past the limit of 1,024 levels')
    if (++this.opened > MAX_ELEMENTS) this.stop('it has more than the limit of 500,000 elements')
  }

  private note(token: Cause, endsHead: boolean): void {
    this.token = token
    if (endsHead && this.openElements.tmplCount === 0) this.writtenHeadEnd ??= token.location?.startOffset
  }

  private collect(element: Element, parent: DefaultTreeAdapterTypes.ParentNode): void {
    const name = element.tagName
    if (name === 'html') this.root = element
    else if (HEAD_ELEMENTS.has(name)) this.elements.push({ element, inHead: parent === this.headElement })
    else if ((name === 'body' || name === 'frameset') && this.token && !this.bodyStart) {
      this.bodyStart = this.token
      this.lastWanted = this.onBody(this)
    }
  }

  private stop(fault: string): void {
    this.limit ??= { fault, offset: this.token?.location?.startOffset ?? 0 }
    this.tokenizer.pause()
  }
}
