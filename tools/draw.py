"""`python -m tools.draw ID` writes a built-in's files to figures/, and records for make what they were made from."""

import gc
import sys
from pathlib import Path

from tools.arithmetic import avoid_avx512
from tools.inputs import InputRecorder


def main(figure_id: str) -> int:
    """Draw one figure, and return the exit status."""
    recorder = InputRecorder()
    # Imported after the recorder starts, so that data read during an import is recorded too.
    from chartgen.errors import InputError
    from chartgen.publish.files import write_all
    from chartgen.publish.pipeline import compose, encode
    from chartgen.render.figure import draw
    from chartgen.scene.checks import failed_checks
    from chartgen.spec.load import load_spec
    from tools.preview import preview

    try:
        loaded = load_spec(Path(f"specs/{figure_id}.yaml"))
        composed = compose(loaded)
        for warning in (*composed.warnings, *composed.faults):
            print(f"{figure_id}: warning: {warning}", file=sys.stderr)
        for failure in failed_checks(loaded):
            print(f"{failure.place}: warning: {failure.message}", file=sys.stderr)
        contents = encode(composed.sheet, ("pdf", "svg", "csv"))
        # A preview that is kept is written again all the same, so that make sees it as up to date.
        contents["png"] = preview(draw(composed.sheet), Path(f"figures/{figure_id}.png"))
        files = {Path(f"figures/{figure_id}.{suffix}"): content for suffix, content in contents.items()}
        record = {Path(f"build/inputs/{figure_id}.mk"): recorder.make_rules(files).encode()}
        write_all(record | files)
    except InputError as error:
        print(error, file=sys.stderr)
        return 2
    return 0


if __name__ == "__main__":
    avoid_avx512()
    gc.disable()  # one sheet leaves little garbage
    status = main(*sys.argv[1:])
    gc.freeze()  # spares the last collection at exit
    sys.exit(status)
