#!/usr/bin/python3
"""Follows pages of the manual as a reader would, each in one shell: pages.py PAGE...

    ```sh                  Each command must succeed.
    ```sh setup            Left out, since .ci/run has done it.
    ```text output         The commands above must have printed these lines, in this order.
                           "..." stands for any text, and for any lines.
    ```java file=PATH      Saved as that file.

A command that reads the keyboard gets Ctrl-C after a while. `java FILE PORT` is a helper that the reader
starts in a second terminal. What is left in the background is stopped at the end of the page.
"""

import os
import re
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

BLOCK = re.compile(r"^```([^\n]*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)

PRELUDE = """
set -eo pipefail
trap 'jobs -p | xargs -r kill 2>/dev/null || true; wait' EXIT
interrupt() { timeout --preserve-status --signal INT 25 "$@" || [ $? = 130 ]; }
await() { for _ in $(seq 600); do "$@" && return; sleep 0.5; done; false; }
bound() { [ -n "$(ss -Hltun "sport = $1")" ]; }
"""


def as_typed(command):
    if server := re.search(r" serve --port (\d+).*&$", command):
        return f"{command}\nawait grep -q 'listening on .*:{server[1]}' /proc/$$/fd/1"
    if helper := re.fullmatch(r"java \S+ (\d+)", command):
        return f"{command} &\nawait bound {helper[1]}"
    return f"interrupt {command}" if "--driver keyboard" in command else command


def translate(page, folder):
    """Gives the page as a script, and what each file of its output should hold."""
    script, expected, outputs = [PRELUDE], [], []
    for info, text in BLOCK.findall(page.read_text()):
        if info == "sh":
            outputs.append(folder / f"output{len(outputs)}")
            script.append(f"exec >{shlex.quote(str(outputs[-1]))}")
            for command in filter(None, text.replace("\\\n", "").splitlines()):
                script += [f"echo {shlex.quote('$ ' + command)} >&2", as_typed(command)]
        elif info == "text output":
            expected.append((outputs[-1], text))
        elif file := re.fullmatch(r"\w+ file=(\S+)", info):
            script.append(f"printf %s {shlex.quote(text)} >{file[1]}")
    if not outputs:
        sys.exit(f"FAILED: {page} shows no commands.")
    return "\n".join(script), expected


def first_missing(wanted, printed):
    lines = iter(printed.splitlines())
    for line in wanted.splitlines():
        pattern = ".*".join(map(re.escape, line.split("...")))
        if line != "..." and not any(re.fullmatch(pattern, found) for found in lines):
            return line
    return None


def follow(page):
    with tempfile.TemporaryDirectory() as home:
        script, expected = translate(page, Path(home))
        shell = subprocess.run(
            ["bash", "-c", script],
            env={**os.environ, "HOME": home, "DEVSOA_HOME": ""},
            stdin=subprocess.DEVNULL,
            stderr=subprocess.PIPE,
            text=True,
        )
        if shell.returncode != 0:
            return f"its last command here ended with status {shell.returncode}:\n{shell.stderr}"
        for output, wanted in expected:
            if line := first_missing(wanted, output.read_text()):
                return f"it shows {line!r}, but its commands printed:\n{output.read_text()}"
    return None


failed = False
for name in sys.argv[1:]:
    problem = follow(Path(name))
    print(f"FAILED: {name}: {problem}" if problem else f"{name} works as shown", flush=True)
    failed |= problem is not None
sys.exit(failed)
