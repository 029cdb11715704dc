title: Print the arguments of a program
kind: program
difficulty: 2
concepts: [command-line-arguments, strings, pointer-to-pointer]
prerequisites: [string-length, min-max-pointers]
hints:
  - Draw `argv` for `./program -r tea`. How many pointers does it hold, what does each point to, and what is `argc`?
  - '`argv[1]` is `NULL` when there are no arguments, so check `argc` first. `==` compares the addresses of two strings, and `strcmp` compares their chars.'
  - Work out the index of the first word, which is 2 after `-r` and 1 otherwise. If it is not less than `argc`, there are no words. Otherwise loop from there up to `argc - 1`, or the other way, and print a space before every word but the first that you print.
cases:
  1-example:
    args: ['green', 'tea', 'pot']
    exitStatus: 0
    weight: 2
    note: The words start at argv[1]. argv[0] is the name of the program, and argv[argc] is NULL.
  2-reversed:
    args: ['-r', 'one', 'two words', 'three']
    exitStatus: 0
    weight: 2
    note: Compare the chars of argv[1] with "-r", and do not print the option itself.
  3-no-arguments:
    args: []
    exitStatus: 1
    note: Check argc before you look at argv[1].
  4-only-the-option:
    args: ['-r']
    exitStatus: 1
  5-words-like-the-option:
    args: ['-red', '', '-r', 'x']
    exitStatus: 0
  6-the-option-twice:
    args:
      [
        '-r',
        '-r',
        'longlonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglong',
      ]
    exitStatus: 0
