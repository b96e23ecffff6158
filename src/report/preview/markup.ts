import { escapeUTF8 } from 'entities/escape'
import { printable } from '../terminal.ts'

/** Markup that this tool wrote. Whatever else goes into `html` is escaped. */
export class SafeHtml {
  readonly text: string

  constructor(text: string) {
    this.text = text
  }
}

type HtmlPart = SafeHtml | string | number | false | null | undefined | HtmlPart[]

function textOf(part: HtmlPart): string {
  if (part instanceof SafeHtml) return part.text
  if (Array.isArray(part)) return part.map(textOf).join('')
  return part || part === 0 ? escapeUTF8(printable(String(part))) : ''
}

export function html(strings: TemplateStringsArray, ...parts: HtmlPart[]): SafeHtml {
  return new SafeHtml(strings.map((string, index) => string + textOf(parts[index])).join(''))
}
