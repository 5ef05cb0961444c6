#include "child.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

/* Milliseconds of silence after which the process counts as hung. */
enum { LOAD_PATIENCE = 120000, PATIENCE = 10000 };
enum { LONGEST_REPLY = 1 << 20 };

static uint8_t *map_shared(int file)
{
    void *memory = mmap(NULL, SHARED_SIZE, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
    close(file);
    return memory == MAP_FAILED ? NULL : memory;
}

/* The Deno process loads this library too, and calls this alone. */
__attribute__((visibility("default"))) uint8_t *coindoor_map_shared(const char *name)
{
    int file = shm_open(name, O_RDWR, 0);
    shm_unlink(name); /* Both sides have it now, so nothing is left behind however they end. */
    return file < 0 ? NULL : map_shared(file);
}

static bool create_shared(struct child *child)
{
    /* The address tells apart two copies of this library in one process. */
    snprintf(child->shared_name, sizeof child->shared_name, "/coindoor-%x-%x", (unsigned)getpid(),
             (unsigned)((uintptr_t)child >> 4));
    int file = shm_open(child->shared_name, O_RDWR | O_CREAT | O_EXCL, 0600);
    if (file < 0) return false;
    if (ftruncate(file, SHARED_SIZE) == 0) child->shared = map_shared(file);
    else close(file);
    return child->shared != NULL;
}

/* Tries the user's choice alone if there is one; otherwise the Deno that built the core, the PATH, and Deno's home. */
static bool spawn_deno(struct child *child, int its_socket, const char *script, const char *shim)
{
    char in_home[4096];
    snprintf(in_home, sizeof in_home, "%s/.deno/bin/deno", getenv("HOME") ? getenv("HOME") : "");
    const char *chosen = getenv("COINDOOR_DENO");
    const char *usual[] = {BUILDING_DENO, "deno", in_home, NULL}, *only[] = {chosen, NULL};

    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, its_socket, STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, its_socket, STDOUT_FILENO);
    for (const char **deno = chosen && *chosen ? only : usual; *deno && !child->pid; deno++) {
        const char *arguments[] = {*deno, "run", "-A", "--quiet", "--no-config", "--node-modules-dir=none",
                                   script, shim, child->shared_name, NULL};
        if (posix_spawnp(&child->pid, *deno, &actions, NULL, (char *const *)arguments, environ) != 0) child->pid = 0;
    }
    posix_spawn_file_actions_destroy(&actions);
    return child->pid != 0;
}

const char *child_start(struct child *child, const char *script, const char *shim)
{
    int sockets[2];
    if (!create_shared(child)) return "Coindoor cannot create shared memory.";
    if (socketpair(AF_UNIX, SOCK_STREAM, 0, sockets) != 0) return "Coindoor cannot create a socket.";
    /* No other process may inherit our end: its closing is what ends the child when the frontend dies. */
    for (int i = 0; i < 2; i++) fcntl(sockets[i], F_SETFD, FD_CLOEXEC);
    bool started = spawn_deno(child, sockets[1], script, shim);
    close(sockets[1]);
    child->socket = sockets[0];
    if (started) return NULL;
    close(sockets[0]);
    return "Coindoor needs Deno. Install it (npm install -g deno), or set COINDOOR_DENO to its path.";
}

static bool send_all(struct child *child, const void *bytes, size_t length)
{
    for (size_t at = 0; at < length;) {
        ssize_t sent = send(child->socket, (const char *)bytes + at, length - at, MSG_NOSIGNAL);
        if (sent < 0 && errno != EINTR) return false;
        if (sent > 0) at += (size_t)sent;
    }
    return true;
}

static bool receive_all(struct child *child, void *bytes, size_t length, int patience)
{
    for (size_t at = 0; at < length;) {
        int ready = poll(&(struct pollfd){child->socket, POLLIN, 0}, 1, patience);
        ssize_t got = ready > 0 ? recv(child->socket, (char *)bytes + at, length - at, 0) : ready;
        if (got == 0 || (got < 0 && errno != EINTR)) return false;
        if (got > 0) at += (size_t)got;
    }
    return true;
}

static bool exchange(struct child *child, uint32_t header[2], const char *const *fields, size_t count)
{
    int patience = header[0] == COMMAND_LOAD ? LOAD_PATIENCE : PATIENCE;
    for (size_t i = 0; i < count; i++) header[1] += (uint32_t)strlen(fields[i]) + 1;
    if (!send_all(child, header, 8)) return false;
    for (size_t i = 0; i < count; i++)
        if (!send_all(child, fields[i], strlen(fields[i]) + 1)) return false;

    if (!receive_all(child, header, 8, patience) || header[1] > LONGEST_REPLY) return false;
    char *reply = realloc(child->reply, header[1] + 1);
    if (!reply) return false;
    child->reply = reply;
    reply[header[1]] = 0;
    return receive_all(child, reply, header[1], patience);
}

int child_call(struct child *child, uint32_t command, const char *const *fields, size_t count)
{
    uint32_t header[2] = {command, 0};
    child->reply_length = child->reply_at = 0;
    if (child->pid && exchange(child, header, fields, count)) {
        child->reply_length = header[1];
        return (int)header[0];
    }
    child_stop(child);
    return -1;
}

const char *child_field(struct child *child)
{
    if (child->reply_at >= child->reply_length) return "";
    const char *field = child->reply + child->reply_at;
    child->reply_at += strlen(field) + 1;
    return field;
}

void child_stop(struct child *child)
{
    if (!child->pid) return;
    /* The process writes no files, so it has nothing to finish. */
    close(child->socket);
    kill(child->pid, SIGKILL);
    while (waitpid(child->pid, NULL, 0) < 0 && errno == EINTR) {}
    child->pid = 0;
}

void child_close(struct child *child)
{
    child_stop(child);
    if (child->shared_name[0]) shm_unlink(child->shared_name);
    if (child->shared) munmap(child->shared, SHARED_SIZE);
    free(child->reply);
    *child = (struct child){0};
}
