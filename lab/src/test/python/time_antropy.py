"""Times antropy for AntropyComparison.

Each line of input is "MEASURE LENGTH FILE", where the file holds windows of that length as big-endian doubles.
The answer is one line: the seconds that a pass over them took, and then each window's value.
"""

import sys
import time

import antropy
import numpy

MEASURES = {
    "sampen": antropy.sample_entropy,
    "apen": antropy.app_entropy,
    "permen": lambda x: antropy.perm_entropy(x, order=4, normalize=True),
    "lzc": lambda x: antropy.lziv_complexity(x >= numpy.median(x), normalize=True),
    "dfa": antropy.detrended_fluctuation,
}

print(antropy.__version__, flush=True)
for line in sys.stdin:
    name, length, path = line.rstrip("\n").split(" ", 2)
    windows = numpy.fromfile(path, dtype=">f8").astype(float).reshape(-1, int(length))
    began = time.perf_counter()
    values = [MEASURES[name](window) for window in windows]
    print(time.perf_counter() - began, *(float(value) for value in values), flush=True)
