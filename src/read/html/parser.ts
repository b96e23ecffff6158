import type { DefaultTreeAdapterMap, DefaultTreeAdapterTypes } from 'parse5'
import type { Element } from './tags.ts'
import { html, InsertionMode, Parser, Token, TokenizerMode } from 'parse5'
import { HEAD_ELEMENTS } from '../../model/queries/head.ts'
import { endTagOf } from './skim.ts'

/** Chromium flattens a tree at 512 levels; parse5 takes quadratic time on deep ones. */
const MAX_DEPTH = 1024
/** Misnested formatting tags are copied at each paragraph, so a small page can make millions of elements. */
const MAX_ELEMENTS = 250_000
/** Apps that prefetch every chunk have about a thousand. */
export const MAX_TAGS = 5000
export const TOO_MANY_TAGS = 'it has more than the limit of 5,000 head tags'

/** The pages of a site share most of their meta and link tags, so each spelling is parsed once. */
const parsedBefore = new Map<string, Element>()
const MAX_REMEMBERED = 1000
const NEXT_VOID_TAG = /[\t\n\f\r ]*(<(?:meta|link) [^>]{1,500}>)/y

type Cause = Token.TagToken | Token.CharacterToken

function remember(markup: string, element: Element | undefined): void {
  if (!element || parsedBefore.size >= MAX_REMEMBERED) return
  // Copies, because the slice and the element would keep their whole page alive.
  parsedBefore.set(` ${markup}`.slice(1), { ...element, parentNode: null })
}

/** parse5, made to note where the head ends, and to stop once nothing more is wanted. */
export class PageParser extends Parser<DefaultTreeAdapterMap> {
  root?: Element
  /** Elements of the kinds that a head holds, in the order of the text, wherever they stand. `shift` corrects their offsets. */
  readonly elements: { element: Element; inHead: boolean; shift: number }[] = []
  /** The token that began the body. */
  bodyStart?: Cause
  /** The offset of the author's `</head>` or `<body>`, whichever is first. */
  writtenHeadEnd?: number
  limit?: { fault: string; offset: number }
  /** Called once, when the body begins. Returns the last offset that is of interest. Without it, parse5 reads every character. */
  private readonly onBody?: (parser: PageParser) => number
  private text = ''
  private lastWanted = Infinity
  private token?: Cause
  private opened = 0
  private leaptTo = 0

  constructor(onBody?: (parser: PageParser) => number) {
    super({ sourceCodeLocationInfo: true })
    this.onBody = onBody
  }

  read(text: string): this {
    this.text = text
    this.tokenizer.write(text, true)
    return this
  }

  override onStartTag(token: Token.TagToken): void {
    if ((token.location?.startOffset ?? 0) > this.lastWanted) return this.tokenizer.pause()
    this.note(token, token.tagName === 'body' || token.tagName === 'frameset')
    super.onStartTag(token)
    if (!this.onBody) return
    this.leapOverText(token)
    this.leapOverKnownTags(token)
  }

  override onEndTag(token: Token.TagToken): void {
    this.note(token, token.tagName === 'head')
    super.onEndTag(token)
    if (this.onBody) this.leapOverKnownTags(token)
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
    if (++this.opened > MAX_ELEMENTS) this.stop('it has more than the limit of 250,000 elements')
  }

  /** Takes an inline style or script in one step. The tokenizer would make a token of each word. */
  private leapOverText({ tagName, location }: Token.TagToken): void {
    const { state, preprocessor } = this.tokenizer
    if (!location || (state !== TokenizerMode.RAWTEXT && state !== TokenizerMode.SCRIPT_DATA)) return
    const startOffset = location.endOffset
    const endOffset = endTagOf(this.text, tagName, startOffset)?.start ?? startOffset
    if (endOffset === startOffset) return
    const chars = this.text
      .slice(startOffset, endOffset)
      .replaceAll('\r\n', '\n')
      .replaceAll('\r', '\n')
      .replaceAll('\0', '\uFFFD')
    super.onCharacter({ type: Token.TokenType.CHARACTER, chars, location: { ...location, startOffset, endOffset } })
    preprocessor.pos += endOffset - startOffset
  }

  private leapOverKnownTags({ location, type, tagName }: Token.TagToken): void {
    if (!location || this.insertionMode !== InsertionMode.IN_HEAD) return
    if (type === Token.TokenType.START_TAG && (tagName === 'meta' || tagName === 'link'))
      remember(this.text.slice(location.startOffset, location.endOffset), this.elements.at(-1)?.element)
    for (let end = location.endOffset; this.elements.length <= MAX_TAGS;) {
      NEXT_VOID_TAG.lastIndex = end
      const markup = NEXT_VOID_TAG.exec(this.text)?.[1] ?? ''
      const element = parsedBefore.get(markup)
      if (!element) return
      this.tokenizer.preprocessor.pos += NEXT_VOID_TAG.lastIndex - end
      this.leaptTo = end = NEXT_VOID_TAG.lastIndex
      this.elements.push({ element, inHead: true, shift: end - (element.sourceCodeLocation?.endOffset ?? 0) })
    }
  }

  private note(token: Cause, endsHead: boolean): void {
    this.token = token
    // The tokenizer starts a run of text where it last stopped, which may be before a leap.
    if (token.location) token.location.startOffset = Math.max(token.location.startOffset, this.leaptTo)
    if (endsHead && this.openElements.tmplCount === 0) this.writtenHeadEnd ??= token.location?.startOffset
  }

  private collect(element: Element, parent: DefaultTreeAdapterTypes.ParentNode): void {
    const name = element.tagName
    if (name === 'html') this.root = element
    else if (HEAD_ELEMENTS.has(name)) this.elements.push({ element, inHead: parent === this.headElement, shift: 0 })
    else if ((name === 'body' || name === 'frameset') && this.token && !this.bodyStart) {
      this.bodyStart = this.token
      this.lastWanted = this.onBody?.(this) ?? Infinity
    }
  }

  private stop(fault: string): void {
    this.limit ??= { fault, offset: this.token?.location?.startOffset ?? 0 }
    this.tokenizer.pause()
  }
}
