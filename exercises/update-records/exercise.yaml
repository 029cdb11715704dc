title: Update a record in a binary file
kind: program
difficulty: 3
concepts: [files, structs, bytes, command-line-arguments]
prerequisites: [number-lines]
hints:
  - Draw the file as a row of records, with an arrow for the current position. Where is the arrow just after you have read the record that you want?
  - '`fread` and `fwrite` take the address of the struct, the size of one record and a number of records. `fread` returns how many it read. The mode `"r+b"` lets you read and write, while `"wb"` empties the file.'
  - Read into one `struct item` while `fread` returns 1, and compare names with `strcmp`. On a match, change the count, `fseek` back by the size of one record from `SEEK_CUR`, and `fwrite` the struct. Close the file whether or not you found the name.
leaks: strict
cases:
  1-example:
    args: ['sample.bin', 'nut', '8']
    exitStatus: 0
    weight: 2
    note: Reading a record moves the position past it. Go back before you write it, and close the file.
  2-no-such-item:
    args: ['sample.bin', 'wash', '1']
    exitStatus: 1
    note: Stop when fread cannot read a whole record. The file must stay as it was, and be closed.
  3-missing-file:
    args: ['missing.bin', 'nut', '1']
    exitStatus: 1
    note: fopen returns NULL when it cannot open a file. Do not create the file.
  4-last-of-many:
    args: ['sample-parts.bin', 'countersunk pin', '-4465']
    exitStatus: 0
  5-first-of-two:
    args: ['sample.bin', 'hook', '-3']
    exitStatus: 0
  6-empty-file:
    args: ['sample.bin', 'nut', '1']
    exitStatus: 1
  7-too-few-arguments:
    args: ['sample.bin', 'nut']
    exitStatus: 1
