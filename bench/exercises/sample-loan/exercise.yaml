title: What is left of a loan (sample)
kind: program
compare: tokens
limits: { cpuSeconds: 0.5 }
