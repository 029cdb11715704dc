title: A matrix behind a handle
kind: function
difficulty: 4
concepts: [structs, dynamic-allocation, strides, error-paths]
prerequisites: [alloc-2d, offset-matrix]
hints:
  - Only a pointer is passed to `matrix_get`, so the struct must hold all that it needs to know. Draw a matrix and its copy. Which blocks may they share?
  - Keep the two sizes and a pointer to one block of `rows * columns` doubles. That makes two allocations, and either can fail. Assigning one struct to another copies the pointer, not the cells.
  - Allocate the struct with `sizeof(struct matrix)`, then `calloc` the cells, and free the struct if that fails. A cell is `cells[row * columns + column]`. To copy, call `matrix_create` and `memcpy` the cells. To destroy, free the cells first.
