x1 5
x2 5
x3 8
x4 8
x5 0
x6 8
