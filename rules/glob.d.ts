interface ImportMeta {
  glob: <Module>(pattern: string | string[], options: { eager: true, import: 'default' }) => Record<string, Module>
}
