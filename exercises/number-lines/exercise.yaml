title: Number the lines of a text file
kind: program
difficulty: 2
concepts: [files, command-line-arguments, error-paths]
prerequisites: [echo-arguments]
hints:
  - List every way in which the program can end. Which files are open at each of those points?
  - Copy one char at a time, and no line is too long. `fgetc` returns an `int`, which is `EOF` when there was nothing to read. `feof` only becomes true after a read has failed.
  - Keep the previous char in a variable that starts as a newline. For each char that you read, first check whether the previous one was a newline. If so, count a line and write its number with `fprintf`. Then write the char with `fputc`.
leaks: strict
cases:
  1-example:
    args: ['list.txt', 'numbered.txt']
    exitStatus: 0
    weight: 2
    note: An empty line gets a number too, but nothing follows the last newline. Close both files.
  2-long-line:
    args: ['in.txt', 'out.txt']
    exitStatus: 0
    note: A line gets one number, however long it is. The last line may have no newline.
  3-missing-file:
    args: ['missing.txt', 'out.txt']
    exitStatus: 1
    note: fopen returns NULL when it cannot open a file.
  4-cannot-write:
    args: ['in.txt', 'no-such-folder/out.txt']
    exitStatus: 1
    note: When the second file cannot be opened, the first is still open. Close it.
  5-replaces-an-old-file:
    args: ['parts.txt', 'copy.txt']
    exitStatus: 0
  6-empty-file:
    args: ['in.txt', 'out.txt']
    exitStatus: 0
  7-one-argument:
    args: ['in.txt']
    exitStatus: 1
