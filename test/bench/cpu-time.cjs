// Loaded into a timed process: writes its CPU time, in milliseconds, to the fourth channel.
process.on('exit', () => {
  const { user, system } = process.cpuUsage()
  process.getBuiltinModule('node:fs').writeSync(3, String((user + system) / 1000))
})
