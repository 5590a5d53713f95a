x1 1
x2 1
x3 0
x4 1
x5 0
