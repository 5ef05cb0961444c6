/* system.h for Windows. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>
#include <windows.h>

#include "system.h"

enum { PIPE_BUFFER = 1 << 16, LONGEST_COMMAND = 4 * LONGEST_PATH, SEND_PATIENCE = 10000 };

static bool widen(const char *text, wchar_t *wide, int capacity)
{
    return MultiByteToWideChar(CP_UTF8, 0, text, -1, wide, capacity) > 0;
}

static bool narrow(const wchar_t *wide, char text[LONGEST_PATH])
{
    return WideCharToMultiByte(CP_UTF8, 0, wide, -1, text, LONGEST_PATH, NULL, NULL) > 0;
}

/* True if a call that fills a buffer of LONGEST_PATH, and returned `length`, succeeded. */
static bool fits(DWORD length) { return length > 0 && length < LONGEST_PATH; }

/* Shared memory */

__declspec(dllexport) uint8_t *coindoor_map_shared(const char *name)
{
    HANDLE mapping = OpenFileMappingA(FILE_MAP_WRITE, FALSE, name);
    if (!mapping) return NULL;
    uint8_t *bytes = MapViewOfFile(mapping, FILE_MAP_WRITE, 0, 0, SHARED_SIZE);
    CloseHandle(mapping);
    return bytes;
}

bool shared_create(struct shared *shared)
{
    /* The address tells apart two copies of this library in one process. */
    snprintf(shared->name, sizeof shared->name, "Local\\coindoor-%lx-%p", GetCurrentProcessId(), (void *)shared);
    shared->handle = CreateFileMappingA(INVALID_HANDLE_VALUE, NULL, PAGE_READWRITE, 0, SHARED_SIZE, shared->name);
    if (shared->handle) shared->bytes = MapViewOfFile(shared->handle, FILE_MAP_WRITE, 0, 0, SHARED_SIZE);
    return shared->bytes != NULL;
}

void shared_destroy(struct shared *shared)
{
    if (shared->bytes) UnmapViewOfFile(shared->bytes);
    if (shared->handle) CloseHandle(shared->handle);
}

/* The process */

struct process {
    HANDLE handle, pipe, transferred;
};

static void close_handle(HANDLE handle)
{
    if (handle && handle != INVALID_HANDLE_VALUE) CloseHandle(handle);
}

/* Makes our end of a pipe, and returns the child's. Only a named pipe can be read with a time limit. */
static HANDLE open_pipe(struct process *process)
{
    char name[80];
    snprintf(name, sizeof name, "\\\\.\\pipe\\coindoor-%lx-%p", GetCurrentProcessId(), (void *)process);
    process->pipe = CreateNamedPipeA(name, PIPE_ACCESS_DUPLEX | FILE_FLAG_OVERLAPPED | FILE_FLAG_FIRST_PIPE_INSTANCE,
                                     PIPE_REJECT_REMOTE_CLIENTS, 1, PIPE_BUFFER, PIPE_BUFFER, 0, NULL);
    if (process->pipe == INVALID_HANDLE_VALUE) return INVALID_HANDLE_VALUE;
    SECURITY_ATTRIBUTES inherited = {sizeof inherited, NULL, TRUE};
    return CreateFileA(name, GENERIC_READ | GENERIC_WRITE, 0, &inherited, OPEN_EXISTING, 0, NULL);
}

/* A bare name is looked for on the PATH alone. CreateProcess would also try the current folder. */
static bool find_program(const char *name, wchar_t program[LONGEST_PATH])
{
    static wchar_t folders[32768];
    wchar_t wide[LONGEST_PATH];
    if (!widen(name, wide, LONGEST_PATH)) return false;
    if (!GetEnvironmentVariableW(L"PATH", folders, ARRAYSIZE(folders))) wcscpy(folders, L";");
    return fits(SearchPathW(folders, wide, L".exe", LONGEST_PATH, program, NULL));
}

/* The arguments are flags and files' paths, so none holds a quotation mark or ends in a backslash. */
static bool join_arguments(const char *const *arguments, wchar_t command[LONGEST_COMMAND])
{
    char text[LONGEST_COMMAND];
    size_t length = 0;
    for (; *arguments; arguments++) {
        if (length + strlen(*arguments) + 4 > sizeof text) return false;
        length += (size_t)sprintf(text + length, "\"%s\" ", *arguments);
    }
    return widen(text, command, LONGEST_COMMAND);
}

/* Our own environment with one more variable, to be freed. */
static wchar_t *child_environment(void)
{
    static const wchar_t added[] = L"DENO_NO_UPDATE_CHECK=1";
    wchar_t *ours = GetEnvironmentStringsW();
    size_t length = 0;
    if (!ours) return NULL;
    while (ours[length]) length += wcslen(ours + length) + 1;
    wchar_t *block = calloc(length + ARRAYSIZE(added) + 1, sizeof *block);
    if (block) {
        wmemcpy(block, ours, length);
        wcscpy(block + length, added);
    }
    FreeEnvironmentStringsW(ours);
    return block;
}

/* Starts the child with no console window, and with no handle but its end of the pipe and our standard error. */
static HANDLE spawn(const wchar_t *program, wchar_t *command, HANDLE its_pipe)
{
    HANDLE self = GetCurrentProcess(), handles[2] = {its_pipe, NULL}, error = GetStdHandle(STD_ERROR_HANDLE);
    if (error != INVALID_HANDLE_VALUE) DuplicateHandle(self, error, self, &handles[1], 0, TRUE, DUPLICATE_SAME_ACCESS);
    SIZE_T size = 0;
    InitializeProcThreadAttributeList(NULL, 1, 0, &size);
    STARTUPINFOEXW startup = {
        .StartupInfo = {.cb = sizeof startup, .dwFlags = STARTF_USESTDHANDLES,
                        .hStdInput = its_pipe, .hStdOutput = its_pipe, .hStdError = handles[1]},
        .lpAttributeList = malloc(size),
    };
    PROCESS_INFORMATION started = {0};
    wchar_t *environment = child_environment();
    if (environment && startup.lpAttributeList && InitializeProcThreadAttributeList(startup.lpAttributeList, 1, 0, &size)) {
        DWORD flags = CREATE_NO_WINDOW | CREATE_UNICODE_ENVIRONMENT | EXTENDED_STARTUPINFO_PRESENT;
        if (UpdateProcThreadAttribute(startup.lpAttributeList, 0, PROC_THREAD_ATTRIBUTE_HANDLE_LIST, handles,
                                      (handles[1] ? 2 : 1) * sizeof *handles, NULL, NULL))
            CreateProcessW(program, command, NULL, NULL, TRUE, flags, environment, NULL, &startup.StartupInfo, &started);
        DeleteProcThreadAttributeList(startup.lpAttributeList);
    }
    free(startup.lpAttributeList);
    free(environment);
    close_handle(handles[1]);
    close_handle(started.hThread);
    return started.hProcess;
}

struct process *process_start(const char *const *arguments)
{
    wchar_t program[LONGEST_PATH], command[LONGEST_COMMAND];
    if (!find_program(arguments[0], program) || !join_arguments(arguments, command)) return NULL;
    struct process *process = calloc(1, sizeof *process);
    if (!process) return NULL;
    process->transferred = CreateEventW(NULL, TRUE, FALSE, NULL);
    HANDLE its_pipe = open_pipe(process);
    if (process->transferred && its_pipe != INVALID_HANDLE_VALUE) process->handle = spawn(program, command, its_pipe);
    close_handle(its_pipe);
    if (process->handle) return process;
    process_stop(process);
    return NULL;
}

static bool transfer(struct process *process, bool sending, char *bytes, size_t length, int patience)
{
    for (DWORD at = 0, count; at < length; at += count) {
        OVERLAPPED pending = {.hEvent = process->transferred};
        BOOL done = sending ? WriteFile(process->pipe, bytes + at, (DWORD)length - at, NULL, &pending)
                            : ReadFile(process->pipe, bytes + at, (DWORD)length - at, NULL, &pending);
        if (!done && GetLastError() != ERROR_IO_PENDING) return false;
        if (!done && WaitForSingleObject(pending.hEvent, (DWORD)patience) != WAIT_OBJECT_0) CancelIo(process->pipe);
        /* Even a cancelled transfer is waited for: until it ends, Windows may write to `pending`. */
        if (!GetOverlappedResult(process->pipe, &pending, &count, TRUE)) return false;
    }
    return true;
}

bool process_send(struct process *process, const void *bytes, size_t length)
{
    return transfer(process, true, (char *)bytes, length, SEND_PATIENCE);
}

bool process_receive(struct process *process, void *bytes, size_t length, int patience)
{
    return transfer(process, false, bytes, length, patience);
}

void process_stop(struct process *process)
{
    if (process->handle) {
        TerminateProcess(process->handle, 1);
        WaitForSingleObject(process->handle, INFINITE);
    }
    close_handle(process->handle);
    close_handle(process->pipe);
    close_handle(process->transferred);
    free(process);
}

/* Paths */

bool own_path(char path[LONGEST_PATH])
{
    static const wchar_t in_this_library;
    const DWORD flags = GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_UNCHANGED_REFCOUNT;
    wchar_t wide[LONGEST_PATH];
    HMODULE self;
    return GetModuleHandleExW(flags, &in_this_library, &self) && fits(GetModuleFileNameW(self, wide, LONGEST_PATH)) &&
           narrow(wide, path);
}

bool folder_of(const char *file, char folder[LONGEST_PATH])
{
    wchar_t given[LONGEST_PATH], full[LONGEST_PATH], *name = NULL;
    if (!widen(file, given, LONGEST_PATH) || !fits(GetFullPathNameW(given, LONGEST_PATH, full, &name)) || !name)
        return false;
    name[-1] = 0;
    return narrow(full, folder);
}

bool file_exists(const char *path)
{
    wchar_t wide[LONGEST_PATH];
    return widen(path, wide, LONGEST_PATH) && GetFileAttributesW(wide) != INVALID_FILE_ATTRIBUTES;
}

bool read_variable(const char *name, char value[LONGEST_PATH])
{
    wchar_t wide_name[64], wide[LONGEST_PATH];
    return widen(name, wide_name, ARRAYSIZE(wide_name)) && fits(GetEnvironmentVariableW(wide_name, wide, LONGEST_PATH)) &&
           narrow(wide, value);
}
