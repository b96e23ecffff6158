/** The plain directives of a robots value. Those with an argument, such as `max-image-preview: none`, are left out. */
export function robotsDirectives(content: string): Set<string> {
  return new Set(
    content
      .toLowerCase()
      .replace(/(?<![\w-])[\w-]+\s*:[^,;]*/g, '')
      .split(/[\s,;]+/),
  )
}
