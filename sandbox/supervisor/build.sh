#!/bin/sh
# Builds what a jail finds in /opt/pointerlab, with the toolchain that the jail will use.
# Usage: build.sh OUTPUT_FOLDER
set -eu
mkdir -p "$1"
output=$(cd "$1" && pwd)
cd "$(dirname "$0")"

compile() {
    gcc -std=gnu17 -D_GNU_SOURCE -Wall -Wextra -Wl,-z,now -Wl,--strip-debug "$@"
}

compile -O2 -o "$output/supervisor" ./*.c \
    -DGCC_VERSION="\"$(gcc -dumpfullversion)\"" \
    -DVALGRIND_VERSION="\"$(valgrind --version | sed 's/^valgrind-//')\""

# Student libraries take libm and the test runtime from the harness. Frame pointers
# keep their frames in stack traces. Without -no-pie, gcc 12's ASan crashes at
# random on kernels with 32 bits of mmap entropy.
harness() {
    compile -O0 -fno-builtin -fno-omit-frame-pointer -U_FORTIFY_SOURCE -no-pie -rdynamic harness/*.c confine.c \
        "$@" -Wl,--no-as-needed -lm
}

harness -o "$output/harness-plain" harness/plain/*.c frozen/freeze.c
# Position-independent, so that it lies far from every address that valgrind uses.
compile -O2 -pie -fPIE -o "$output/thaw" frozen/thaw.c
# Linked statically, ASan and UBSan share one runtime, and so one report descriptor.
compile -O1 -r -nostdlib -fno-builtin -fno-omit-frame-pointer -fno-optimize-sibling-calls \
    -U_FORTIFY_SOURCE -o "$output/checks.o" harness/sanitized/*.c
harness -o "$output/harness-sanitized" -DWITH_SANITIZERS -fsanitize=address,undefined \
    -static-libasan -static-libubsan "$output/checks.o"
rm "$output/checks.o"
compile -O1 -c -fPIC -o "$output/margin.o" harness/linked/margin.c
cp -r harness/include harness/linked/margin.ld "$output"

compile -shared -fPIC -fno-builtin -o "$output/warm-up-driver.so" harness/sample/driver.c \
    -Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc
compile -shared -fPIC -fno-builtin -o "$output/warm-up-program.so" harness/sample/program.c
compile -shared -fPIC -fno-builtin -o "$output/warm-up-library.so" harness/sample/library.c
# Linked into a traced program. Its hooks run between any two instructions, so they must leave
# the vector registers alone.
case $(gcc -dumpmachine) in x86_64-*)
    part() {
        compile -O2 -r -nostdlib -fPIC -fvisibility=hidden -fno-omit-frame-pointer -fno-builtin \
            -fno-stack-protector -fno-strict-aliasing -U_FORTIFY_SOURCE -mno-red-zone "$@"
    }
    runtime=../tracer/runtime
    # A fault names the library's function from the frame of its stand-in, so that must stay.
    part -fno-optimize-sibling-calls -fno-inline -o "$output/library.o" $runtime/library/*.c
    part -mgeneral-regs-only -o "$output/tracer.o" $runtime/*.c $runtime/*.S "$output/library.o"
    rm "$output/library.o"
    ;;
esac
cp harness/valgrind.supp "$output"

loader=$(readelf -l "$output/harness-plain" | sed -n 's/.*interpreter: \(.*\)]/\1/p')

paths_of() {
    for name in "$@"; do
        realpath -e "$(gcc -print-file-name="$name")"
    done
}

# What ld is given before and after a student's objects. It reads each file once, so the
# archives come before the libraries that they call. Thread-local variables need the loader.
paths_of crti.o crtbeginS.o >"$output/link-first"
paths_of libgcc.a libc_nonshared.a libm.so.6 libgcc_s.so.1 libc.so.6 "$(basename "$loader")" \
    >"$output/link-libraries"
paths_of crtendS.o crtn.o >"$output/link-last"

# Valgrind needs the dynamic loader's symbols, and takes most of a second to read the
# rest of libc's debug files. A jail gets this folder in place of /usr/lib/debug.
mkdir -p "$output/debug"
symbols=$(readelf -n "$loader" | sed -n 's|.*Build ID: \(..\)\(.*\)|.build-id/\1/\2.debug|p')
if [ -f "/usr/lib/debug/$symbols" ]; then
    mkdir -p "$(dirname "$output/debug/$symbols")"
    objcopy --strip-debug "/usr/lib/debug/$symbols" "$output/debug/$symbols"
fi
