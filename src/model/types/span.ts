/** A range of UTF-16 units in the decoded text of a file, or of a fetched page. */
export interface Span {
  file: string
  start: number
  end: number
}

export function spanKey({ file, start, end }: Span): string {
  return `${start}:${end}:${file}`
}

export function contains(outer: Omit<Span, 'file'>, inner: Omit<Span, 'file'>): boolean {
  return outer.start <= inner.start && inner.end <= outer.end
}

/** A variable that head input passed through on its way to a call. */
export interface Holder {
  file: string
  /** Nothing but head input reads it in its own file. */
  headOnly: boolean
  /** The names under which other files can import it. */
  exportedAs: string[]
}

/** A part of the model that has a place in a file. */
export interface Placed {
  span: Span
  /** Absent or empty when the text is written in the call itself. */
  via?: readonly Holder[]
}

/** Code, with what a message calls it. */
export interface Named {
  name: string
  span: Span
}
