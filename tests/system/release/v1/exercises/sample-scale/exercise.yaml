title: Sample scaling
kind: function
concepts: [arrays, heap]
prerequisites: [sample-total]
difficulty: 2
hints:
  - Ask for room first.
  - Each element takes sizeof(double) bytes.
compare: numbers
tolerance: 0.001
leaks: fail
variants: 2
limits: { cpuSeconds: 3, memoryMiB: 128, outputKiB: 64 }
bannedCalls: [calloc]
requiredCalls: [malloc]
