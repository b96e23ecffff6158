import type { Settings } from '../settings.ts'
import type { ConfigChoice } from './config.ts'
import { buildOutputTest } from '../../files/build-output.ts'
import { relativeTo } from '../../files/paths.ts'
import { remembered } from '../../model/utils/remembered.ts'
import { configNamesIn, loadSettings } from './load.ts'

export interface PageConfigOptions {
  config?: ConfigChoice
  /** Told of each config file that is passed over, by its path from the root. */
  onSkippedConfig?: (file: string) => void
}

/** The settings of a run on built pages. A built site is data, so a config that lies in one is never loaded. */
export function loadPageSettings(
  root: string,
  patterns: readonly string[],
  { config, onSkippedConfig }: PageConfigOptions,
): Settings {
  const isBuildOutput = buildOutputTest(root, patterns)
  const namesIn = remembered((folder: string): string[] => {
    const names = configNamesIn(folder)
    if (names.length === 0 || !isBuildOutput(folder)) return names
    for (const name of names) onSkippedConfig?.(relativeTo(root, `${folder}/${name}`))
    return []
  })
  return loadSettings(root, config, namesIn)
}
