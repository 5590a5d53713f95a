x1 4
x2 2
x3 7
x4 3
x5 3
x6 3
