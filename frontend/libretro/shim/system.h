/* What the shim needs of the operating system. posix.c and windows.c each provide it. All text is UTF-8. */
#ifndef COINDOOR_SYSTEM_H
#define COINDOOR_SYSTEM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { LONGEST_PATH = 4096, LONGEST_SHARED_NAME = 48 };

#ifdef _WIN32
#define DENO_NAME "deno.exe"
#define HOME_VARIABLE "USERPROFILE"
#else
#define DENO_NAME "deno"
#define HOME_VARIABLE "HOME"
#endif

/* SHARED_SIZE bytes, which the Deno process maps too, by calling coindoor_map_shared(name) in this library. */
struct shared {
    uint8_t *bytes; /* NULL when there are none */
    char name[LONGEST_SHARED_NAME];
    void *handle;
};

bool shared_create(struct shared *shared);
void shared_destroy(struct shared *shared);

/* A process whose standard input and output lead to us, and to no other process. */
struct process;

/*
 * Runs arguments[0], which is a path or a name on the PATH, without a shell and with Deno's update check turned off.
 * Returns NULL if it cannot.
 */
struct process *process_start(const char *const *arguments);

/* Each moves all `length` bytes, or fails. `patience` is how many milliseconds of silence to bear. */
bool process_send(struct process *process, const void *bytes, size_t length);
bool process_receive(struct process *process, void *bytes, size_t length, int patience);

/* Kills the process, waits for its end, and frees `process`. */
void process_stop(struct process *process);

/* This library's own file. */
bool own_path(char path[LONGEST_PATH]);

/* The folder in which a file really lies, with no separator at its end. */
bool folder_of(const char *file, char folder[LONGEST_PATH]);

bool file_exists(const char *path);

/* False if the environment variable is not set, or is empty. */
bool read_variable(const char *name, char value[LONGEST_PATH]);

#endif
