/* Runs the project's own Makefile on the build that is under test. */
#ifndef TESTS_PACKAGING_PROJECT_H
#define TESTS_PACKAGING_PROJECT_H

/* A shell command, to which targets are added. Make knows the build's files by relative names. */
#define PROJECT_MAKE                                                                               \
    "env -u MAKEFLAGS -u DESTDIR -u PREFIX make -s -C '" SOURCE_DIR "' "                           \
    "BUILD=\"$(realpath --relative-base='" SOURCE_DIR "' '" BUILD_DIR "')\" "

#endif
