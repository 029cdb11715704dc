/* Moves the sanitizers' own records out from between a program's globals, where an index that
 * has jumped a red zone would land in them unseen. */
SECTIONS {
    .sanitizer_records : { *(.data..L* .data.rel..L* .data.rel.local..L* .bss.__odr_asan.*) }
}
INSERT BEFORE .data;
