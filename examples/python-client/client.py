"""A client of `uvar serve` in plain Python, with a stand-in for a model.

    python3 client.py uvar serve --tokenizer tokenizer.json
"""

import base64
import json
import random
import subprocess
import sys


class UvarError(Exception):
    """The server refused a request. It goes on serving."""


class Uvar:
    def __init__(self, command):
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, encoding="utf-8")

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.communicate()

    def request(self, op, **fields):
        self.process.stdin.write(json.dumps({"op": op, **fields}) + "\n")
        self.process.stdin.flush()
        line = self.process.stdout.readline()
        if not line:
            raise EOFError("the server has stopped")
        reply = json.loads(line)
        if not reply["ok"]:
            raise UvarError(reply["error"])
        return reply

    def allowed(self, matcher):
        """The ids of the allowed tokens. For XGrammar's kernels, use numpy.frombuffer(bits, "<i4") instead."""
        bits = base64.b64decode(self.request("mask", matcher=matcher)["mask"])
        return [8 * at + bit for at, byte in enumerate(bits) if byte for bit in range(8) if byte >> bit & 1]


def write(uvar, matcher, choose):
    """Accepts the chosen tokens up to end-of-sequence, and gives the text."""
    while not uvar.request("accept", matcher=matcher, token=choose(uvar.allowed(matcher)))["ended"]:
        pass
    return uvar.request("close", matcher=matcher)["text"]


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit("usage: client.py uvar serve --tokenizer FILE")
    with Uvar(sys.argv[1:]) as uvar:
        goal = {"language": "typescript", "goal": "number", "bindings": {"title": "string", "sizes": "number[]"}}
        start = uvar.request("open", expression=goal, maxTokens=8)["matcher"]
        for seed in range(3):
            beam = uvar.request("fork", matcher=start)["matcher"]
            print(json.dumps(write(uvar, beam, random.Random(seed).choice)))
