import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff'

/** In the form that `git apply` and `patch -p1` take. */
export function unifiedDiff({ file, before, after }: { file: string; before: string; after: string }): string {
  return createTwoFilesPatch(`a/${file}`, `b/${file}`, before, after, undefined, undefined, {
    context: 3,
    headerOptions: FILE_HEADERS_ONLY,
  })
}
