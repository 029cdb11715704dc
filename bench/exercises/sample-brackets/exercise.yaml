title: Matching brackets, with a stack (sample)
kind: program
compare: tokens
limits: { cpuSeconds: 0.5 }
submit: [main.c, stack.c, stack.h]
