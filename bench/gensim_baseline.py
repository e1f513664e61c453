"""Trains gensim's skip-gram and ours at the paper's settings on one corpus, and compares them.

Usage: gensim_baseline.py LEARN_BENCH SOURCES
"""

import os
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy
from gensim.models import Word2Vec

WINDOW = 10
PASSES = 20
LONGEST_SENTENCE = 10_000  # gensim drops the rest


def read(path: Path) -> list[list[str]]:
    return [line.split() for line in path.read_text(errors="replace").splitlines()]


def held_out_loss(model: Word2Vec, streams: list[list[str]]) -> float:
    """Nats per pair of a term and another within the window, as learn_bench counts them."""
    vectors = model.wv
    total = 0.0
    pairs = 0
    for stream in streams:
        terms = [vectors.key_to_index[term] for term in stream if term in vectors]
        for at, term in enumerate(terms):
            others = terms[max(at - WINDOW, 0):at] + terms[at + 1:at + 1 + WINDOW]
            nodes = model.syn1[vectors.get_vecattr(term, "point")]
            signs = 1.0 - 2.0 * vectors.get_vecattr(term, "code")
            total += numpy.logaddexp(0, -signs * (vectors.vectors[others] @ nodes.T)).sum()
            pairs += len(others)
    return total / pairs


def main(bench: str, sources: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        ours = subprocess.check_output([bench, "skipgram", sources, "--export", folder], text=True)
        streams = read(Path(folder, "train.txt"))
        held_out = read(Path(folder, "held-out.txt"))
    sentences = [
        stream[at:at + LONGEST_SENTENCE]
        for stream in streams
        for at in range(0, len(stream), LONGEST_SENTENCE)
    ]
    model = Word2Vec(vector_size=400, window=WINDOW, sg=1, hs=1, negative=0, sample=0, min_count=1,
                     workers=len(os.sched_getaffinity(0)))
    model.build_vocab(sentences)
    start = time.monotonic()
    model.train(sentences, total_examples=len(sentences), epochs=PASSES)
    rate = PASSES * sum(map(len, streams)) / (time.monotonic() - start)
    print(ours, end="")
    print(f"gensim: {rate:.0f} tokens/s, held-out loss {held_out_loss(model, held_out):.4f}")
    print(f"ratio: {int(re.findall(r'([0-9]+) tokens/s', ours)[0]) / rate:.2f}")


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(sys.argv[1], sys.argv[2])
