import { execFileSync } from 'node:child_process'
import { project, stacks } from './project.ts'

const SETTINGS = ['user.name=Test', 'user.email=test@example.com', 'commit.gpgsign=false', 'protocol.file.allow=always']

export function git(cwd, ...args) {
  const settings = SETTINGS.flatMap(setting => ['-c', setting])
  return execFileSync('git', [...settings, ...args], { cwd, encoding: 'utf8', stdio: 'pipe' }).trim()
}

export function commit(root) {
  git(root, 'add', '-A')
  git(root, 'commit', '--allow-empty', '-m', 'Change the site')
}

/** A project with one commit on `main`. */
export function committed(files, dependencies = stacks.nuxt) {
  const root = project(files, dependencies)
  git(root, 'init', '-b', 'main')
  commit(root)
  return root
}
