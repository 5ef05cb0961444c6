/*
 * Coindoor.exe: starts Coindoor with the Deno in the folder `program`, and passes on its arguments and its status.
 * It is a console program, so that a shell waits for it. Started from Explorer it has no console, and shows a failure
 * in a message box.
 */
#include <stdbool.h>
#include <string.h>
#include <wchar.h>
#include <windows.h>

enum { LONGEST_COMMAND = 32768, LONGEST_MESSAGE = 2048 };
/* At logging off, Windows ends processes in falling order of this number. The usual one is 0x280. */
enum { LATE_SHUTDOWN = 0x100 };

static HANDLE child;
static bool from_explorer;

static bool is_redirected(DWORD stream)
{
    HANDLE handle = GetStdHandle(stream);
    DWORD mode;
    return handle && handle != INVALID_HANDLE_VALUE && !GetConsoleMode(handle, &mode);
}

/* True if nobody would read what is printed: the console, if there is one, is ours alone and goes when we do. */
static bool started_from_explorer(void)
{
    STARTUPINFOW startup;
    DWORD sharers[2];
    GetStartupInfoW(&startup);
    return startup.dwFlags & STARTF_USESHOWWINDOW && GetConsoleProcessList(sharers, ARRAYSIZE(sharers)) <= 1 &&
           !is_redirected(STD_OUTPUT_HANDLE) && !is_redirected(STD_ERROR_HANDLE);
}

static void complain(const wchar_t *text)
{
    if (from_explorer) MessageBoxW(NULL, text, L"Coindoor cannot go on", MB_ICONERROR | MB_SETFOREGROUND);
    else fwprintf(stderr, L"%ls\n", text);
}

/* Our command line as it was typed, less its first word. That word has no escapes, so only quotation marks count. */
static const wchar_t *arguments(void)
{
    const wchar_t *at = GetCommandLineW();
    for (bool quoted = false; *at && (quoted || (*at != L' ' && *at != L'\t')); at++) quoted ^= *at == L'"';
    return at;
}

/* The child hears of Ctrl+C and of a closing console by itself. Our end would kill it before it has saved. */
static BOOL WINAPI outlast_child(DWORD event)
{
    if (event != CTRL_C_EVENT && event != CTRL_BREAK_EVENT) WaitForSingleObject(child, INFINITE);
    return TRUE;
}

/* If this process is killed, the child goes with it. */
static void tie_to_us(HANDLE process)
{
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits = {.BasicLimitInformation.LimitFlags = JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE};
    HANDLE job = CreateJobObjectW(NULL, NULL);
    if (SetInformationJobObject(job, JobObjectExtendedLimitInformation, &limits, sizeof limits))
        AssignProcessToJobObject(job, process);
}

/* Leaves the console, and has the child print into a pipe. Returns the end to read. */
static HANDLE capture_output(STARTUPINFOW *startup)
{
    HANDLE output = NULL;
    FreeConsole();
    CreatePipe(&output, &startup->hStdError, NULL, 0);
    SetHandleInformation(startup->hStdError, HANDLE_FLAG_INHERIT, HANDLE_FLAG_INHERIT);
    startup->hStdOutput = startup->hStdError;
    startup->dwFlags = STARTF_USESTDHANDLES;
    SetEnvironmentVariableW(L"NO_COLOR", L"1");
    return output;
}

/* Reads until the child ends, and keeps the last that it printed. */
static void read_last_words(HANDLE output, wchar_t message[LONGEST_MESSAGE])
{
    char text[LONGEST_MESSAGE - 1];
    DWORD length = 0, count;
    while (ReadFile(output, text + length, sizeof text - length, &count, NULL)) {
        length += count;
        if (length < sizeof text) continue;
        length /= 2;
        memmove(text, text + sizeof text - length, length);
    }
    if (length) message[MultiByteToWideChar(CP_UTF8, 0, text, (int)length, message, LONGEST_MESSAGE - 1)] = 0;
}

static bool start(STARTUPINFOW *startup)
{
    static wchar_t folder[LONGEST_COMMAND], command[LONGEST_COMMAND];
    PROCESS_INFORMATION started;
    if (!GetModuleFileNameW(NULL, folder, LONGEST_COMMAND)) return false;
    wcsrchr(folder, L'\\')[1] = 0;
    SetEnvironmentVariableW(L"COINDOOR_FOLDER", folder);
    SetEnvironmentVariableW(L"DENO_NO_UPDATE_CHECK", L"1");
    int length = swprintf(command, LONGEST_COMMAND,
                          L"\"%lsprogram\\deno.exe\" run -A --quiet --no-config --no-lock --no-npm --no-remote "
                          L"\"%lsprogram\\bundle\\main.js\"%ls", folder, folder, arguments());
    DWORD flags = CREATE_SUSPENDED | (from_explorer ? CREATE_NO_WINDOW : 0);
    if (length < 0 || length >= LONGEST_COMMAND) return false;
    if (!CreateProcessW(NULL, command, NULL, NULL, TRUE, flags, NULL, NULL, startup, &started)) return false;
    child = started.hProcess;
    tie_to_us(child);
    SetConsoleCtrlHandler(outlast_child, TRUE);
    SetProcessShutdownParameters(LATE_SHUTDOWN, 0);
    ResumeThread(started.hThread);
    return true;
}

int main(void)
{
    STARTUPINFOW startup = {.cb = sizeof startup};
    from_explorer = started_from_explorer();
    HANDLE output = from_explorer ? capture_output(&startup) : NULL;
    if (!start(&startup)) {
        complain(L"Coindoor cannot start program\\deno.exe. Extract the whole zip, and start Coindoor.exe where it then lies.");
        return 1;
    }
    wchar_t message[LONGEST_MESSAGE] = L"Coindoor has stopped unexpectedly.";
    if (from_explorer) {
        CloseHandle(startup.hStdError);
        read_last_words(output, message);
    }
    DWORD status = 1;
    WaitForSingleObject(child, INFINITE);
    GetExitCodeProcess(child, &status);
    if (status != 0 && from_explorer) complain(message);
    return (int)status;
}
