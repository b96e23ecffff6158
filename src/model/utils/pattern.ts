/** The text as a regular expression that matches only itself. */
export function escapeName(name: string): string {
  return name.replace(/[$.*+?^{}()|[\]\\]/g, '\\$&')
}
