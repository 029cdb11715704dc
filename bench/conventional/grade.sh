#!/bin/sh
# Compiles submission.c in the current folder, and runs each N.in, leaving N.out and N.status.
# Usage: grade.sh valgrind|asan [LINKER_OPTION...]
case $1 in
valgrind) flags='' checker='valgrind --quiet --leak-check=full --error-exitcode=99' ;;
asan) flags='-fsanitize=address -no-pie' checker='env ASAN_OPTIONS=detect_leaks=0' ;;
esac
shift

gcc -g $flags -o program submission.c "$@" -lm || exit
for input in *.in; do
    $checker ./program <"$input" >"${input%.in}.out" 2>"${input%.in}.log"
    echo $? >"${input%.in}.status"
done
