title: Allocate a matrix through a parameter
kind: function
difficulty: 3
concepts: [pointer-to-pointer, out-parameters, dynamic-allocation, error-paths]
prerequisites: [growing-array]
hints:
  - Draw it first. The caller has one `double **` variable. Which arrows must exist when you return, and which box does each start from?
  - You need one block of `rows` pointers, and then a block of `columns` doubles for each of them. If row 2 cannot be allocated, what is already allocated?
  - Build the table in a local `double **`, and store it in `*result` last. When a row fails, free the rows before it and then the table. `free_matrix` can do that for you.
