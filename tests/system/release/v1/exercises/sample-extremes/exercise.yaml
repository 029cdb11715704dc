title: Sample extremes
kind: program
difficulty: 5
compare: exact
tolerance: 0
exitStatus: zero
variants: 10
limits: { cpuSeconds: 10, memoryMiB: 384, outputKiB: 8192 }
cases:
  empty: { weight: 1000000 }
