"""A grouping rule: in each triple, multiply first the pair that most other terms have too."""
import json
import sys
from collections import Counter
from itertools import combinations

model = json.load(sys.stdin)
triples = [sorted(term["factors"]) for term in model["objective"] if len(term["factors"]) == 3]
uses = Counter(pair for triple in triples for pair in combinations(triple, 2))

groupings = []
for triple in triples:
    pair = max(combinations(triple, 2), key=uses.get)
    last = Counter(triple) - Counter(pair)
    groupings.append([pair, list(last)])
json.dump({"groupings": groupings}, sys.stdout)
