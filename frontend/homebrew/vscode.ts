/** What a new project gets in `.vscode`, so that F5 packs it, starts it and attaches GDB. */
import { BUILD } from "./program.ts";

/** The port that IANA lists for GDB's remote protocol. */
const PORT = 2159;
const TASK = "Start Coindoor for GDB";

const LAUNCH = {
  version: "0.2.0",
  configurations: [{
    name: "Debug in Coindoor",
    type: "cppdbg",
    request: "launch",
    preLaunchTask: TASK,
    program: `\${workspaceFolder}/${BUILD}/program.elf`,
    cwd: "${workspaceFolder}",
    MIMode: "gdb",
    miDebuggerPath: "gdb-multiarch",
    miDebuggerServerAddress: `127.0.0.1:${PORT}`,
  }],
};

const TASKS = {
  version: "2.0.0",
  tasks: [{
    label: TASK,
    type: "shell",
    command: "coindoor",
    args: [".", "--gdb", String(PORT)],
    isBackground: true,
    problemMatcher: {
      base: "$gcc",
      background: { activeOnStart: true, beginsPattern: "^Packing", endsPattern: "Waiting for GDB" },
    },
  }],
};

/** By path in the project, each file's text. */
export const VSCODE_FILES: Readonly<Record<string, string>> = {
  ".vscode/launch.json": `${JSON.stringify(LAUNCH, undefined, 2)}\n`,
  ".vscode/tasks.json": `${JSON.stringify(TASKS, undefined, 2)}\n`,
};
