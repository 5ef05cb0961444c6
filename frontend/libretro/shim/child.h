/* The Deno process that runs the emulator, and the conversation with it. protocol.ts describes both. */
#ifndef COINDOOR_CHILD_H
#define COINDOOR_CHILD_H

#include "system.h"

struct child {
    struct process *process; /* NULL when there is none */
    struct shared shared;
    char *reply; /* the fields of the last reply */
    size_t reply_length, reply_at;
};

/*
 * Starts the script that lies beside this library, or else beside `original`, which may be NULL.
 * Returns NULL, or why it could not.
 */
const char *child_start(struct child *child, const char *original);

/* Sends a request and waits for the reply. Returns its status, or -1 if the process is gone or has hung. */
int child_call(struct child *child, uint32_t command, const char *const *fields, size_t count);

/* The next field of the last reply; empty when there are no more. It lasts until the next call. */
const char *child_field(struct child *child);

/* Ends the process, and keeps the shared memory: the frontend may still hold addresses in it. */
void child_stop(struct child *child);

/* Ends the process and frees everything. */
void child_close(struct child *child);

#endif
