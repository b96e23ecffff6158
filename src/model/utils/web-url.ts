/** The absolute http or https URL that a link leads to, without its fragment. */
export function resolveWebUrl(link: string, base?: string): string | undefined {
  try {
    const { protocol, origin, pathname, search } = new URL(link, base)
    return protocol === 'https:' || protocol === 'http:' ? origin + pathname + search : undefined
  } catch {
    return undefined
  }
}
