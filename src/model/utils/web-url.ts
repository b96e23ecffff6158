/** The absolute http or https URL that a link leads to, without its fragment. */
export function resolveWebUrl(link: string, base?: string): string | undefined {
  try {
    const { protocol, origin, pathname, search } = new URL(link, base)
    return protocol === 'https:' || protocol === 'http:' ? origin + pathname + search : undefined
  } catch {
    return undefined
  }
}

/** `%c3%a9`, as WordPress writes it, is the same address as `%C3%A9` (RFC 3986, section 2.1). */
export const withUpperEscapes = (url: string): string => url.replace(/%[\da-f]{2}/gi, escape => escape.toUpperCase())

/** The text with every percent escape decoded. */
export function unescaped(text: string): string {
  try {
    return decodeURIComponent(text)
  } catch {
    // A `%` that starts no escape stands for itself.
    return text
  }
}
