x1 7
x2 7
x3 7
x4 2
x5 1
x6 8
