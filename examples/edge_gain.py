"""A grouping rule: in each triple, multiply last the factor with the least edge gain (docs/mathematics.md)."""
import json
import math
import sys
from collections import Counter

model = json.load(sys.stdin)
ends = {variable["name"]: (variable["lower"], variable["upper"]) for variable in model["variables"]}
triples = [term["factors"] for term in model["objective"] if len(term["factors"]) == len(set(term["factors"])) == 3]


def slopes(triple, last):
    """Along the last factor's range, at the four corners of the other two."""
    first, second = (ends[name] for name in triple if name != last)
    return sorted((ends[last][1] - ends[last][0]) * x * y for x in first for y in second)


def mean_square(triple, last):
    return sum(slope**2 for slope in slopes(triple, last)) / 4


squares = Counter()
for triple in triples:
    squares.update({last: mean_square(triple, last) for last in triple})


def gain(triple, last):
    low, *middle, high = slopes(triple, last)
    others = math.sqrt(max(0, squares[last] - mean_square(triple, last)))
    length = lambda slope: math.hypot(slope, others)
    return sum(((high - s) * length(low) + (s - low) * length(high)) / (high - low) - length(s) for s in middle if low < s < high)


lasts = [min(triple, key=lambda name: gain(triple, name)) for triple in triples]
json.dump({"groupings": [[[name for name in triple if name != last], [last]] for triple, last in zip(triples, lasts)]}, sys.stdout)
