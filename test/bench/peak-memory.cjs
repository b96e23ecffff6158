// Loaded before a measured command, to report the most memory that its process held.
process.on('exit', () => process.getBuiltinModule('node:fs').writeSync(3, String(process.resourceUsage().maxRSS)))
