#!/bin/bash
# Compiles source/*.c, and runs each case under its own valgrind. The folder cases/N has the case's
# stdin, its arguments with a NUL after each, and its working folder. Prints a tar of cases/, to
# which each case that ran has added its stdout and status. If gcc fails, it holds `refused`.
# Usage: grade.sh CPU_SECONDS OUTPUT_KIB LEAK_KINDS [GCC_OPTION...]
seconds=$1 kib=$2 leaks=$3
shift 3
cp -r /given/* /tmp
cd /tmp/source || exit
gcc -g -idirafter . -o /tmp/program ./*.c "$@" -lm || touch /tmp/cases/refused

number=0 timeouts=0
while [ -e /tmp/program ] && [ $timeouts -lt 3 ] && cd /tmp/cases/$number/work; do
    (
        ulimit -t "$seconds"
        ulimit -f "$kib"
        mapfile -d '' arguments <../arguments
        exec valgrind --quiet --leak-check=full --errors-for-leak-kinds="$leaks" \
            --error-exitcode=99 /tmp/program "${arguments[@]}" <../stdin >../stdout 2>../stderr
    )
    status=$?
    echo $status >../status
    # The kernel ends a process that has used up its time with SIGKILL.
    timeouts=$((status == 137 ? timeouts + 1 : 0))
    number=$((number + 1))
done
tar -C /tmp/cases -c .
