title: The mean and the best of some marks (sample)
kind: program
compare: tokens
limits: { cpuSeconds: 0.5 }
