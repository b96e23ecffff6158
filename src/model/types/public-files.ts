/** The files that an app serves as they are. Each path starts with `/`, and leaves out the base. */
export interface PublicFiles {
  /** What the user knows the folder as: `public` or `static`. */
  folder: string
  /** The path that the app is served under, such as `/shop/`. Absent when only a build can tell. */
  base?: string
  has: (path: string) => boolean
  /** True only when the file is not there, and nothing is seen that could make or serve it. */
  lacks: (path: string) => boolean
}
