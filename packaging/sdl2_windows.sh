#!/usr/bin/env bash
# Cross-builds SDL2.dll from Debian's source, once, and prints the folder that holds it and its licence.
# Needs make and gcc-mingw-w64-x86-64-win32. JOBS is the number of compilers to run at once.
set -euo pipefail
shopt -s inherit_errexit
. "$(dirname "$0")/debian.sh"

build() (
  out=$1 work=$2
  echo "Building SDL2 for Windows, which takes some minutes the first time."
  cd "$work"
  debian13 "$work/apt" source --download-only libsdl2
  mkdir -p source/build
  tar xf libsdl2_*.orig.tar.?z -C source --strip-components=1
  cd source/build
  {
    ../configure --host=x86_64-w64-mingw32 --disable-static --disable-dependency-tracking CFLAGS=-O2 &&
      make -j"${JOBS:-$(nproc)}" build/libSDL2.la
  } >log 2>&1 || { tail -n 30 log; exit 1; }
  x86_64-w64-mingw32-strip -o "$out/SDL2.dll" build/.libs/SDL2.dll
  # Debian's copyright file also covers the parts that are not under SDL's own licence.
  { cat ../LICENSE.txt; tar xOf "$work"/libsdl2_*.debian.tar.?z debian/copyright; } >"$out/LICENSE.txt"
)

# A change to the recipe above needs a new number here.
cached sdl2-windows-1 build
