interface Range {
  start: number
  end: number
}

/** `<!-- why -->`, with its text. One that is never closed runs to the end. */
export const MARKUP_COMMENT = /<!--([^]*?)(?:-->|$)/g
/** A block comment that is all of a template's expression, with its braces and its text. */
export const BRACED_COMMENT = /\{\s*\/\*((?:(?!\/\*|\*\/)[^])*)\*\/\s*\}/g

// `="…"`, in which `<!--` starts no comment.
const ATTRIBUTE_VALUE = /="[^"]*"/
// An element in another language, which is not parsed: CSS, the YAML or JSON5 of a route, or a script for the browser.
const EMBEDDED_BLOCK = /<(?<block>style|route|script)(?=[\s>])(?![^<>]*\/>)[^]*?(?:<\/\k<block>>|$)/
const MARKUP_PART = new RegExp(
  [MARKUP_COMMENT, BRACED_COMMENT, ATTRIBUTE_VALUE, EMBEDDED_BLOCK].map(part => part.source).join('|'),
  'g',
)
// A comment in those languages: a block comment that stands free, or a line that starts with `//` or `# `.
const EMBEDDED_COMMENT = /(?<=[\s;{}>])\/\*(?:(?!\/\*|\*\/)[^])*\*\/|^[ \t]*(?:\/\/|# ).*/gm
// `//`, but not that of `https://`; the start of a block comment; `<!--`; or a `<route>`, which may hold YAML.
const COMMENT_START = /\/\/(?<!https?:\/\/)|\/\*|<!--|<route\b/

/** False for a text that is known to have no comment, with no parse. */
export const mayHaveComments = (text: string): boolean => COMMENT_START.test(text)

/** Spaces in place of all but the line breaks, so that offsets and lines stay. */
const blank = (text: string): string => text.replace(/[^\r\n]+/g, line => ' '.repeat(line.length))

/** HTML or a template, with spaces in place of its comments. */
export function blankMarkupComments(markup: string): string {
  if (!mayHaveComments(markup)) return markup
  return markup.replace(MARKUP_PART, part => {
    if (part.startsWith('=')) return part
    return part.startsWith('<!--') || part.startsWith('{') ? blank(part) : part.replace(EMBEDDED_COMMENT, blank)
  })
}

/** The text with one change made to each of the sorted ranges, and another to what lies between them. */
function mapRanges(
  text: string,
  ranges: readonly Range[],
  inside: (part: string) => string,
  between: (part: string) => string,
): string {
  const parts = ranges.map(
    ({ start, end }, index) => between(text.slice(ranges[index - 1]?.end ?? 0, start)) + inside(text.slice(start, end)),
  )
  return parts.join('') + between(text.slice(ranges.at(-1)?.end ?? 0))
}

const unchanged = (text: string): string => text

/** A file with spaces in place of its comments: those that the parser found in its scripts, and those of its markup. */
export function blankComments(text: string, scripts: readonly Range[], scriptComments: readonly Range[]): string {
  if (!mayHaveComments(text)) return text
  return mapRanges(mapRanges(text, scriptComments, blank, unchanged), scripts, unchanged, blankMarkupComments)
}
