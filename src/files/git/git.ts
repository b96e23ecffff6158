import { spawn } from 'node:child_process'
import { Failure } from '../../model/types/failure.ts'
import { realPathOf } from '../paths.ts'
import { causeOf } from '../read.ts'

/** Git may only read: it takes no lock and fetches nothing into a partial clone. Its messages are in English. */
const READ_ONLY = { GIT_OPTIONAL_LOCKS: '0', GIT_NO_LAZY_FETCH: '1', GIT_ALLOW_PROTOCOL: '', LC_ALL: 'C' }
/** A hook gets these, with paths that are right only in the folder where it starts. */
const HOOK_VARIABLES = { GIT_DIR: undefined, GIT_WORK_TREE: undefined, GIT_INDEX_FILE: undefined }

export interface GitResult {
  ok: boolean
  output: Buffer
  /** The first line of what it said went wrong. */
  complaint: string
}

export function git(folder: string, args: string[], input = ''): Promise<GitResult> {
  const env = { ...process.env, ...READ_ONLY, ...HOOK_VARIABLES }
  const child = spawn('git', ['-c', 'core.fsmonitor=false', ...args], { cwd: folder, env })
  const chunks: Buffer[] = []
  let errors = ''
  child.stdout.on('data', (chunk: Buffer) => chunks.push(chunk))
  child.stderr.on('data', (chunk: Buffer) => (errors += chunk.toString()))
  // If git ends before it has read its input, its exit code tells why.
  child.stdin.on('error', () => {})
  child.stdin.end(input)
  return new Promise((resolve, reject) => {
    child.on('error', (error: NodeJS.ErrnoException) => {
      const cause = error.code === 'ENOENT' ? 'it is not installed, or not on the PATH' : causeOf(error)
      reject(new Failure('no-git', `Could not run git: ${cause}.`))
    })
    child.on('close', code => {
      const [complaint = ''] = errors.replace(/^(?:fatal|error): /, '').split('\n')
      resolve({ ok: code === 0, output: Buffer.concat(chunks), complaint })
    })
  })
}

const lineOf = ({ output }: GitResult): string => output.toString().replace(/\r?\n$/, '')

/** The top folder of the work tree that the folder is in. */
export async function topOf(folder: string): Promise<string> {
  const result = await git(folder, ['rev-parse', '--show-toplevel'])
  if (result.ok) return realPathOf(lineOf(result))
  const message = result.complaint.startsWith('not a git repository')
    ? `${folder} is not in a git repository, so there is no commit to compare with.`
    : `Git cannot read the repository of ${folder}: ${result.complaint}`
  throw new Failure('no-repository', message)
}

/** The full id of the commit that a ref names. */
export async function commitOf(top: string, ref: string): Promise<string> {
  if (ref === '' || ref.startsWith('-'))
    throw new Failure('bad-ref', `"${ref}" is not a git ref. Name a branch, a tag or a commit.`)
  // In two steps, since a suffix would become part of a ref such as `:/fix the title`.
  const object = await git(top, ['rev-parse', '--verify', '--quiet', ref])
  const commit = object.ok ? await git(top, ['rev-parse', '--verify', '--quiet', `${lineOf(object)}^{commit}`]) : object
  // `^main` gives an id too, with the `^` before it.
  if (commit.ok && !lineOf(commit).startsWith('^')) return lineOf(commit)
  if (lineOf(await git(top, ['rev-parse', '--is-shallow-repository'])) !== 'true')
    throw new Failure('bad-ref', `"${ref}" names no commit in this repository. Check its spelling, or fetch it.`)
  const advice = 'Fetch it, or the whole history: "git fetch --unshallow", or "fetch-depth: 0" in actions/checkout.'
  throw new Failure('shallow-clone', `This is a shallow clone, and it has no commit "${ref}". ${advice}`)
}
