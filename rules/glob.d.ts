interface ImportMeta {
  glob: {
    <Module>(pattern: string, options: { eager: true; import: 'default' }): Record<string, Module>
    <Module>(pattern: string, options: { import: 'default' }): Record<string, () => Promise<Module>>
  }
}
