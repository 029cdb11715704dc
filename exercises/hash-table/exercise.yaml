title: A hash table in two files
kind: function
difficulty: 4
concepts: [hash-tables, linked-lists, strings, dynamic-allocation, error-paths]
prerequisites: [list-remove, string-table]
hints:
  - Draw a table of two buckets that holds three keys. How many separate blocks are there, and which function frees each one?
  - Finish `chain.c` first, since one case tests it alone. `malloc` does not clear memory, so each bucket must be set to `NULL`. When a function's second allocation fails, it still has to free its first.
  - "The address of a key's bucket is `&table->buckets[hash_string(key) % table->bucket_count]`. In `table_set`, search that bucket with `chain_find`, and call `chain_add` only if the key is not there. Free from the inside out: each key, its entry, the array, and then the table."
submit: [chain.c, table.c]
leaks: strict
