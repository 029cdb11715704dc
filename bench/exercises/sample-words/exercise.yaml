title: The longest word, backwards (sample)
kind: program
compare: tokens
limits: { cpuSeconds: 0.5 }
