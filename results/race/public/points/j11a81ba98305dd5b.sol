x1 2
x2 6
x3 3
x4 2
x5 8
x6 6
x7 6
