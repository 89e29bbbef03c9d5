"""A script that runs a command, drops its output, and prints its CPU seconds and peak bytes.

A process inherits its parent's peak of memory, so the parent must be as small as this one.
"""

import os
import sys

CANNOT_RUN = 127


def main(arguments: list[str]) -> int:
    drop_output = [(os.POSIX_SPAWN_OPEN, 1, os.devnull, os.O_WRONLY, 0)]
    try:
        child = os.posix_spawnp(arguments[0], arguments, os.environ, file_actions=drop_output)
    except OSError as error:
        print(f"cannot run: {error.strerror}", file=sys.stderr)
        return CANNOT_RUN
    _, status, usage = os.wait4(child, 0)
    unit = 1 if sys.platform == "darwin" else 1024
    print(usage.ru_utime + usage.ru_stime, unit * usage.ru_maxrss)
    code = os.waitstatus_to_exitcode(status)
    return code if code >= 0 else 128 - code


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
