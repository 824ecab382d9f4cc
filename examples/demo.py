"""Starts the analyzer on loopback, sends it a paragraph over gRPC, prints the analyses, and stops it."""

import json
import subprocess
import sys

from rich.console import Console
from rich.table import Table

import wazn

PARAGRAPH = "استقبل الوزير وفدا من المعلمين في العاصمة. وقال إن الحكومة ستبني مدارس جديدة لأطفالهم."


def isolate(arabic: str) -> str:
    """Keeps a terminal from running neighbouring right-to-left cells together."""
    return f"\u2068{arabic}\u2069"


def show(document: wazn.Document) -> None:
    table = Table("word", "vowelled", "lemma", "root", "pos", "features", box=None)
    table.columns[-1].overflow = "fold"
    for token in document:
        if best := token.best:
            arabic = map(isolate, (token.text, best.vocalized, best.lemma, best.root))
            table.add_row(*arabic, best.pos, " ".join(best.features.values()))
    Console().print(table)


def main() -> None:
    command = [sys.executable, "-m", "wazn_cli", "serve", "analyzer", "--listen", "127.0.0.1:0"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as server:
        try:
            # Port 0 is any free port. The log says which, once the server is ready.
            for line in server.stderr or ():
                if '"message": "serving"' in line:
                    address = json.loads(line)["address"]
                    break
                print(line, end="", file=sys.stderr)
            else:
                sys.exit("the analyzer did not start")
            print(f"Asking the analyzer at {address} about:\n\n{PARAGRAPH}\n")
            with wazn.Client(address) as client:
                show(client.analyze(PARAGRAPH))
        finally:
            server.terminate()
            server.communicate()


if __name__ == "__main__":
    main()
