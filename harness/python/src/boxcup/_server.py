"""The one ``boxcup serve`` process behind all calls."""

import atexit
import contextlib
import json
import os
import queue
import shutil
import signal
import subprocess
import sys
import threading
import warnings
from collections.abc import Sequence
from importlib import metadata
from pathlib import Path
from urllib.parse import urlparse
from urllib.request import url2pathname


class BoxcupError(RuntimeError):
    """Boxcup has refused the input, or could not be run."""


class BoxcupWarning(UserWarning):
    """Boxcup has answered, and has a doubt about the input."""


def _launcher() -> str:
    """The program in ``BOXCUP``, or on the path, or in the checkout that this package is from."""
    found = os.environ.get("BOXCUP") or shutil.which("boxcup")
    if found:
        return found
    with contextlib.suppress(metadata.PackageNotFoundError):
        origin = json.loads(metadata.distribution("boxcup").read_text("direct_url.json") or "{}")
        address = urlparse(origin.get("url", ""))
        script = Path(url2pathname(address.path), "../../scripts/boxcup")
        if address.scheme == "file" and script.is_file():
            return str(script)
    raise BoxcupError("the program boxcup was not found; put it on the PATH, or name it in BOXCUP")


class _Server:
    def __init__(self) -> None:
        self.owner = os.getpid()
        try:
            # In a session of its own it hears Ctrl-C only from here, and so only during a call.
            self.process = subprocess.Popen(
                [_launcher(), "serve", "--exit-with", str(self.owner)],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                encoding="utf-8",
                start_new_session=True,
            )
        except OSError as failure:
            raise BoxcupError(f"boxcup cannot be started ({failure}); correct BOXCUP") from failure
        self._answers: queue.SimpleQueue[str] = queue.SimpleQueue()
        # A thread reads, so that Ctrl-C cannot fall into the middle of a line.
        threading.Thread(target=self._read, daemon=True).start()

    def _read(self) -> None:
        assert self.process.stdout is not None
        with self.process.stdout as lines:
            for line in lines:
                self._answers.put(line)
        self._answers.put("")

    def ask(self, request: str) -> str:
        """The answer, which is empty if the process has ended without one."""
        assert self.process.stdin is not None
        try:
            with contextlib.suppress(BrokenPipeError):
                print(request, file=self.process.stdin, flush=True)
            return self._answers.get()
        except KeyboardInterrupt:
            if sys.platform == "win32":
                raise
            # The command answers with what it has, and the process then ends.
            self.process.send_signal(signal.SIGTERM)
            answer = self._answers.get()
            self.close()
            if not answer or not json.loads(answer)["out"]:
                raise
            return answer

    def close(self) -> None:
        if self.owner == os.getpid():
            self.process.kill()
            self.process.wait()
            with contextlib.suppress(BrokenPipeError):
                if self.process.stdin is not None:
                    self.process.stdin.close()


_lock = threading.Lock()
_server: _Server | None = None


@atexit.register
def _close() -> None:
    if _server is not None:
        _server.close()


def run(arguments: Sequence[str]) -> str:
    """Runs one command, and returns its standard output."""
    global _server
    with _lock:
        # A forked child must not share its parent's pipes.
        if _server is None or _server.owner != os.getpid() or _server.process.poll() is not None:
            _server = _Server()
        try:
            line = _server.ask(json.dumps({"args": list(arguments)}))
        except BaseException:
            # An answer that is still to come would be taken for that of the next call.
            _server.close()
            raise
        if not line:
            _server.close()
            raise BoxcupError("boxcup has ended without an answer; see its message above")
    answer = json.loads(line)
    if answer["exit"] != 0 and not answer["out"]:
        raise BoxcupError(answer["err"].strip().removeprefix("boxcup: "))
    for message in answer["err"].splitlines():
        if message.startswith("boxcup: warning: "):
            warnings.warn(message.removeprefix("boxcup: warning: "), BoxcupWarning, stacklevel=4)
    return str(answer["out"])
