"""A program that reads resvg's arguments as JSON, and writes the PNG."""

import json
import sys
from contextlib import suppress

_MOST_MEMORY = 2 * 10**9  # bytes


def main() -> None:
    import resvg_py

    if sys.platform != "win32":
        import resource

        with suppress(ValueError, OSError):  # the system's own limit is lower
            resource.setrlimit(resource.RLIMIT_AS, (_MOST_MEMORY, _MOST_MEMORY))
    try:
        sys.stdout.buffer.write(resvg_py.svg_to_bytes(**json.load(sys.stdin)))
    except ValueError as error:
        sys.exit(str(error))


if __name__ == "__main__":
    main()
