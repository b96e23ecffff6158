import type { Language } from '../src/syntax/script/parse.ts'
import type { Checked, Request } from './live-project.ts'
import { existsSync } from 'node:fs'
import { analyse } from '../src/engine/analyse.ts'
import { couldMatter, newProject } from '../src/engine/open.ts'
import { folderOf, foldersUp, nameOf, realPathOf } from '../src/files/paths.ts'
import { frameworks } from '../src/frameworks/index.ts'
import { workspaceRootOf } from '../src/project/apps/manifests.ts'
import { analysisOptions, LiveProject } from './live-project.ts'
import { projectSettings, settingsNear } from './settings.ts'

// More than one window of an editor usually has open. The one that was used longest ago goes first.
const KEPT_PROJECTS = 8
const projects = new Map<string, LiveProject>()

function projectAt(root: string): LiveProject {
  const project = projects.get(root) ?? new LiveProject(root)
  projects.delete(root)
  projects.set(root, project)
  for (const oldest of [...projects.keys()].slice(0, -KEPT_PROJECTS)) projects.delete(oldest)
  return project
}

/** `layers/shop` may have a manifest, and is still a part of the app around it. */
const isPart = (folder: string): boolean =>
  frameworks.some(({ partsFolder }) => partsFolder === nameOf(folderOf(folder)))

/** The monorepo or package. Not the linter's working directory: an editor may start it in the home folder. */
function rootOf(file: string): string | undefined {
  const packages = [...foldersUp(folderOf(file))].filter(folder => existsSync(`${folder}/package.json`))
  const nearest = packages.find(folder => !isPart(folder)) ?? packages[0]
  return nearest && (workspaceRootOf(nearest) ?? nearest)
}

/** What `audit` would report in the file, if it had this text. */
export function checkText(file: string, text: string, request: Request, scriptOnly?: Language): Checked {
  const projectRoot = rootOf(file)
  const given = projectRoot ?? folderOf(file)
  const root = realPathOf(given)
  const path = root + file.slice(given.length)
  if (projectSettings(root).settings.ignores(path)) return { results: [] }
  // This throws if the file's own config is wrong.
  const settings = settingsNear(folderOf(path))
  const inProject = projectRoot && !scriptOnly && projectAt(root).check(path, text, request)
  if (inProject) return inProject
  if (!couldMatter(path, text)) return { results: [] }
  const project = newProject({
    root,
    wrappers: settings.wrappers,
    unsaved: new Map([[path, text]]),
    scriptOnly: scriptOnly && { file: path, language: scriptOnly },
  })
  return { results: analyse(project, [path], { ...analysisOptions(settings, request), singleFile: true }).results }
}
