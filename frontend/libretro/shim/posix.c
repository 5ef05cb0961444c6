/* system.h for Linux, macOS and the BSDs. */
#include <dlfcn.h>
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

#include "system.h"

extern char **environ;

/* Shared memory */

static uint8_t *map_shared(int file)
{
    void *memory = mmap(NULL, SHARED_SIZE, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
    close(file);
    return memory == MAP_FAILED ? NULL : memory;
}

__attribute__((visibility("default"))) uint8_t *coindoor_map_shared(const char *name)
{
    int file = shm_open(name, O_RDWR, 0);
    shm_unlink(name); /* Both sides have it now, so nothing is left behind however they end. */
    return file < 0 ? NULL : map_shared(file);
}

bool shared_create(struct shared *shared)
{
    /* The address tells apart two copies of this library in one process. */
    snprintf(shared->name, sizeof shared->name, "/coindoor-%x-%x", (unsigned)getpid(), (unsigned)((uintptr_t)shared >> 4));
    int file = shm_open(shared->name, O_RDWR | O_CREAT | O_EXCL, 0600);
    if (file < 0) return false;
    if (ftruncate(file, SHARED_SIZE) == 0) shared->bytes = map_shared(file);
    else close(file);
    return shared->bytes != NULL;
}

void shared_destroy(struct shared *shared)
{
    if (shared->name[0]) shm_unlink(shared->name);
    if (shared->bytes) munmap(shared->bytes, SHARED_SIZE);
}

/* The process */

struct process {
    pid_t pid;
    int socket;
};

static bool spawn(pid_t *pid, const char *const *arguments, int its_socket)
{
    size_t count = 0;
    while (environ[count]) count++;
    char **environment = calloc(count + 2, sizeof *environment);
    if (!environment) return false;
    environment[0] = "DENO_NO_UPDATE_CHECK=1";
    memcpy(environment + 1, environ, count * sizeof *environment);

    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, its_socket, STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, its_socket, STDOUT_FILENO);
    int error = posix_spawnp(pid, arguments[0], &actions, NULL, (char *const *)arguments, environment);
    posix_spawn_file_actions_destroy(&actions);
    free(environment);
    return error == 0;
}

struct process *process_start(const char *const *arguments)
{
    int sockets[2];
    if (socketpair(AF_UNIX, SOCK_STREAM, 0, sockets) != 0) return NULL;
    /* No other process may inherit our end: its closing is what ends the child when the frontend dies. */
    for (int i = 0; i < 2; i++) fcntl(sockets[i], F_SETFD, FD_CLOEXEC);
    struct process *process = malloc(sizeof *process);
    bool started = process && spawn(&process->pid, arguments, sockets[1]);
    close(sockets[1]);
    if (started) {
        process->socket = sockets[0];
        return process;
    }
    close(sockets[0]);
    free(process);
    return NULL;
}

bool process_send(struct process *process, const void *bytes, size_t length)
{
    for (size_t at = 0; at < length;) {
        ssize_t sent = send(process->socket, (const char *)bytes + at, length - at, MSG_NOSIGNAL);
        if (sent < 0 && errno != EINTR) return false;
        if (sent > 0) at += (size_t)sent;
    }
    return true;
}

bool process_receive(struct process *process, void *bytes, size_t length, int patience)
{
    for (size_t at = 0; at < length;) {
        int ready = poll(&(struct pollfd){process->socket, POLLIN, 0}, 1, patience);
        ssize_t got = ready > 0 ? recv(process->socket, (char *)bytes + at, length - at, 0) : ready;
        if (got == 0 || (got < 0 && errno != EINTR)) return false;
        if (got > 0) at += (size_t)got;
    }
    return true;
}

void process_stop(struct process *process)
{
    close(process->socket);
    kill(process->pid, SIGKILL);
    while (waitpid(process->pid, NULL, 0) < 0 && errno == EINTR) {}
    free(process);
}

/* Paths */

static bool copy_text(char target[LONGEST_PATH], const char *text)
{
    return text && *text && snprintf(target, LONGEST_PATH, "%s", text) < LONGEST_PATH;
}

bool own_path(char path[LONGEST_PATH])
{
    static const char in_this_library;
    Dl_info self;
    return dladdr(&in_this_library, &self) && copy_text(path, self.dli_fname);
}

bool folder_of(const char *file, char folder[LONGEST_PATH])
{
    char *real = realpath(file, NULL);
    bool found = copy_text(folder, real);
    free(real);
    if (found) *strrchr(folder, '/') = 0;
    return found;
}

bool file_exists(const char *path) { return access(path, R_OK) == 0; }

bool read_variable(const char *name, char value[LONGEST_PATH]) { return copy_text(value, getenv(name)); }
