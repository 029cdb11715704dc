title: The primes up to a limit (sample)
kind: program
compare: tokens
limits: { cpuSeconds: 0.5 }
