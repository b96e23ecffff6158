// `[id]`, `[[id]]`, `[...rest]` or `[id=matcher]`.
const PARAMETER = /\[\[?(\.\.\.)?([^\]=]*)[^\]]*\](\]?)/g
const GROUP = /^\(.*\)$/

/** `[id]` is `:id`, `[[id]]` is `:id?` and `[...rest]` is `:rest*`. A group in parentheses is no part of an address. */
export function segmentPath(segment: string): string {
  if (GROUP.test(segment)) return ''
  return segment.replace(PARAMETER, (_, rest: string | undefined, name: string, optional: string) => {
    if (rest) return `:${name}*`
    return optional ? `:${name}?` : `:${name}`
  })
}

export function joinSegments(segments: string[]): string {
  return `/${segments.filter(Boolean).join('/')}`
}

/** `/thé` for `/th%C3%A9`. The escapes of `/`, `?` and `#` stay, since those characters would split the address. */
export function decodedPath(path: string): string {
  try {
    return decodeURI(path)
  } catch {
    // A `%` that starts no escape stands for itself.
    return path
  }
}
