/** The tool could not do its job. The command line prints the message and exits with 2. */
export class Failure extends Error {
  override name = 'UnheadLintError'
  /** Stable, for scripts: `bad-flag`, `bad-config`, `no-match`, `unreadable-file` and so on. */
  readonly code: string

  constructor(code: string, message: string) {
    super(message)
    this.code = code
  }
}

export function messageOf(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)).split('\n')[0] ?? ''
}
