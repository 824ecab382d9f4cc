"""Indexes lines of text in Tantivy, with terms from Wazn's analyzer service, and searches them.

    wazn serve analyzer --listen 127.0.0.1:50051 &
    python examples/search_index.py add news.index news.txt
    python examples/search_index.py search news.index "مفتاح المكتبة"

It calls the generated gRPC stub, as an indexer in any other language would.
"""

import argparse
import json
import sys
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import grpc
import tantivy

from wazn.decoding import decode_chunks
from wazn.errors import WaznError
from wazn.v1.analyzer_pb2 import VIEW_TERMS, AnalyzeRequest, Terms
from wazn.v1.analyzer_pb2_grpc import AnalyzerStub

BATCH_CHARACTERS = 100_000  # batches carry the throughput, and this one keeps a reply far below 4 MiB
BATCH_TEXTS = 2_000
DEADLINE_SECONDS = 30
ROOT_WEIGHT = 0.5  # a shared root says less than a shared lemma


class Hit(NamedTuple):
    score: float
    source: str
    highlighted: str


class SearchIndex:
    def __init__(self, folder: Path, channel: grpc.Channel, language: str) -> None:
        self.analyzer, self.language = AnalyzerStub(channel), language
        schema = tantivy.SchemaBuilder()
        schema.add_text_field("terms", tokenizer_name="whitespace", stored=True, index_option="freq")
        schema.add_text_field("file", tokenizer_name="raw", stored=True)
        schema.add_bytes_field("line", stored=True)
        self.index = tantivy.Index(schema.build(), path=str(folder))

    def terms(self, texts: Sequence[str], drop_stop_words: bool = False) -> list[Terms]:
        """Documents and queries go through the same call. Offsets count code points, as Python does."""
        request = AnalyzeRequest(
            language=self.language, texts=texts, view=VIEW_TERMS, drop_stop_words=drop_stop_words
        )
        return [d.terms for d in self.analyzer.Analyze(request, timeout=DEADLINE_SECONDS).documents]

    def add(self, paths: Sequence[Path]) -> int:
        """Index each line as a document, in place of those that the file had. On an error nothing changes."""
        writer, count = self.index.writer(), 0
        for path in paths:
            writer.delete_documents_by_term("file", str(path))
            for batch in batches(numbered_lines(path)):
                for (number, text), terms in zip(batch, self.terms([text for _, text in batch]), strict=True):
                    line = {"number": number, "text": text, "starts": [*terms.starts], "ends": [*terms.ends]}
                    document = tantivy.Document(terms=terms.text, file=str(path))
                    document.add_bytes("line", json.dumps(line).encode())
                    writer.add_document(document)
                count += len(batch)
        writer.commit()
        writer.wait_merging_threads()
        return count

    def search(self, text: str, limit: int) -> Iterator[Hit]:
        wanted = set(self.terms([text], drop_stop_words=True)[0].text.split())
        clauses = []
        for term in wanted:
            query = tantivy.Query.term_query(self.index.schema, "terms", term, index_option="freq")
            weight = ROOT_WEIGHT if term.startswith("0") and not term.isdigit() else 1.0
            clauses.append((tantivy.Occur.Should, tantivy.Query.boost_query(query, weight)))
        self.index.reload()
        searcher = self.index.searcher()
        for score, address in searcher.search(tantivy.Query.boolean_query(clauses), limit).hits:
            stored = searcher.doc(address)
            line = json.loads(stored["line"][0])
            columns = zip(stored["terms"][0].split(), line["starts"], line["ends"], strict=True)
            spans = {(start, end) for term, start, end in columns if term in wanted}
            yield Hit(score, f"{stored['file'][0]}:{line['number']}", highlight(line["text"], spans))


def highlight(text: str, spans: Iterable[tuple[int, int]]) -> str:
    for start, end in sorted(spans, reverse=True):
        text = f"{text[:start]}[{text[start:end]}]{text[end:]}"
    return text


def numbered_lines(path: Path) -> Iterator[tuple[int, str]]:
    """The lines that are not blank, in whichever encoding the file was saved."""
    rest, number = "", 0
    with path.open("rb") as file:
        for text in decode_chunks(iter(lambda: file.read(1 << 16), b""), str(path)):
            *lines, rest = (rest + text).split("\n")
            yield from ((at, line) for at, line in enumerate(lines, number + 1) if line.strip())
            number += len(lines)
    if rest.strip():
        yield number + 1, rest


def batches(lines: Iterable[tuple[int, str]]) -> Iterator[list[tuple[int, str]]]:
    batch, size = [], 0
    for line in lines:
        batch.append(line)
        size += len(line[1])
        if size >= BATCH_CHARACTERS or len(batch) == BATCH_TEXTS:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--server", default="127.0.0.1:50051", metavar="HOST:PORT")
    parser.add_argument("--lang", default="ar")
    commands = parser.add_subparsers(dest="command", required=True)
    add = commands.add_parser("add", help="index each line of the files")
    add.add_argument("index", type=Path)
    add.add_argument("files", type=Path, nargs="+")
    search = commands.add_parser("search", help="print the best lines, with [brackets] round what matched")
    search.add_argument("index", type=Path)
    search.add_argument("query", nargs="+")
    options = parser.parse_args()
    if options.command == "search" and not (options.index / "meta.json").exists():
        parser.error(f"there is no index in {options.index}: add some files first")

    try:
        options.index.mkdir(parents=True, exist_ok=True)
        with grpc.insecure_channel(options.server) as channel:
            index = SearchIndex(options.index, channel, options.lang)
            if options.command == "add":
                print(f"indexed {index.add(options.files)} lines")
            else:
                for hit in index.search(" ".join(options.query), limit=10):
                    print(f"{hit.score:.2f}\t{hit.source}\t{hit.highlighted}")
    except grpc.RpcError as error:
        sys.exit(f"the analyzer at {options.server} failed: {error.details()}")
    except (OSError, WaznError) as error:
        sys.exit(str(error))


if __name__ == "__main__":
    main()
