import { escapeUTF8 } from 'entities/escape'
import { printable } from '../terminal.ts'

/** Markup that this tool wrote. Whatever else goes into `html` is escaped. */
export class Markup {
  readonly text: string

  constructor(text: string) {
    this.text = text
  }
}

type Part = Markup | string | number | false | null | undefined | Part[]

function textOf(part: Part): string {
  if (part instanceof Markup) return part.text
  if (Array.isArray(part)) return part.map(textOf).join('')
  return part || part === 0 ? escapeUTF8(printable(String(part))) : ''
}

export function html(strings: TemplateStringsArray, ...parts: Part[]): Markup {
  return new Markup(strings.map((string, index) => string + textOf(parts[index])).join(''))
}
