"""A solver for box programs without powers: it visits every corner, as long as there is time."""
import json
import math
import sys
import time
from itertools import product

model_file, solution_file, seconds = sys.argv[1:]
deadline = time.monotonic() + float(seconds)
with open(model_file) as file:
    model = json.load(file)
sign = 1 if model["sense"] == "min" else -1
names = [variable["name"] for variable in model["variables"]]

status, least, best = "optimal", math.inf, None
for corner in product(*((variable["lower"], variable["upper"]) for variable in model["variables"])):
    point = dict(zip(names, corner))
    value = sign * sum(term["coefficient"] * math.prod(map(point.get, term["factors"])) for term in model["objective"])
    if value < least:
        least, best = value, point
    if time.monotonic() > deadline:
        status = "time-limit"
        break

with open(solution_file, "w") as file:
    file.writelines(f"{name} {value}\n" for name, value in best.items())
print(json.dumps({"status": status}))
