#include "child.h"

#include <stdlib.h>
#include <string.h>

/* Milliseconds of silence after which the process counts as hung. */
enum { LOAD_PATIENCE = 120000, PATIENCE = 10000 };
enum { LONGEST_REPLY = 1 << 20 };

/* The files that a Deno process needs. */
struct files {
    char shim[LONGEST_PATH], folder[LONGEST_PATH], script[LONGEST_PATH];
};

static bool join_path(char path[LONGEST_PATH], const char *folder, const char *name)
{
    if (strlen(folder) + strlen(name) + 2 > LONGEST_PATH) return false;
    strcat(strcat(strcpy(path, folder), "/"), name);
    return true;
}

static bool find_script_beside(struct files *files, const char *library)
{
    return library && folder_of(library, files->folder) && join_path(files->script, files->folder, SCRIPT_NAME) &&
           file_exists(files->script);
}

static bool try_deno(struct child *child, const struct files *files, const char *deno)
{
    const char *arguments[] = {deno, "run", "-A", "--quiet", "--no-config", "--node-modules-dir=none",
                               files->script, files->shim, child->shared.name, NULL};
    if (*deno) child->process = process_start(arguments);
    return child->process != NULL;
}

static bool try_deno_in(struct child *child, const struct files *files, const char *folder, const char *name)
{
    char deno[LONGEST_PATH];
    return join_path(deno, folder, name) && try_deno(child, files, deno);
}

/* Tries the user's choice alone if there is one, and otherwise each place where Deno may be. */
static bool start_deno(struct child *child, const struct files *files)
{
    char value[LONGEST_PATH];
    if (read_variable("COINDOOR_DENO", value)) return try_deno(child, files, value);
    return try_deno_in(child, files, files->folder, DENO_NAME) ||
           try_deno_in(child, files, files->folder, "../program/" DENO_NAME) || /* as a download has it */
           try_deno(child, files, BUILDING_DENO) || try_deno(child, files, DENO_NAME) ||
           (read_variable(HOME_VARIABLE, value) && try_deno_in(child, files, value, ".deno/bin/" DENO_NAME)) ||
           /* On Windows npm puts only a batch file on the PATH. */
           (read_variable("APPDATA", value) && try_deno_in(child, files, value, "npm/node_modules/deno/" DENO_NAME));
}

const char *child_start(struct child *child, const char *original)
{
    struct files files;
    if (!own_path(files.shim)) return "Coindoor cannot find its own library.";
    if (!find_script_beside(&files, files.shim) && !find_script_beside(&files, original))
        return "Coindoor cannot find " SCRIPT_NAME ". Copy it into the same folder as the core.";
    if (!shared_create(&child->shared)) return "Coindoor cannot create shared memory.";
    if (start_deno(child, &files)) return NULL;
    return "Coindoor needs Deno. Copy " DENO_NAME " into the same folder as the core, or set COINDOOR_DENO to its path.";
}

static bool exchange(struct child *child, uint32_t header[2], const char *const *fields, size_t count)
{
    int patience = header[0] == COMMAND_LOAD ? LOAD_PATIENCE : PATIENCE;
    for (size_t i = 0; i < count; i++) header[1] += (uint32_t)strlen(fields[i]) + 1;
    if (!process_send(child->process, header, 8)) return false;
    for (size_t i = 0; i < count; i++)
        if (!process_send(child->process, fields[i], strlen(fields[i]) + 1)) return false;

    if (!process_receive(child->process, header, 8, patience) || header[1] > LONGEST_REPLY) return false;
    char *reply = realloc(child->reply, header[1] + 1);
    if (!reply) return false;
    child->reply = reply;
    reply[header[1]] = 0;
    return process_receive(child->process, reply, header[1], patience);
}

int child_call(struct child *child, uint32_t command, const char *const *fields, size_t count)
{
    uint32_t header[2] = {command, 0};
    child->reply_length = child->reply_at = 0;
    if (child->process && exchange(child, header, fields, count)) {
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
    /* The process writes no files, so it has nothing to finish. */
    if (child->process) process_stop(child->process);
    child->process = NULL;
}

void child_close(struct child *child)
{
    child_stop(child);
    shared_destroy(&child->shared);
    free(child->reply);
    *child = (struct child){0};
}
