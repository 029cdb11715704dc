title: Sample total
kind: program
concepts: [loops]
difficulty: 1
hints: [Read until scanf fails.]
compare: tokens
leaks: warn
exitStatus: any
cases:
  two: { weight: 2, note: Add every number. }
  hidden/two: { weight: 0.5 }
