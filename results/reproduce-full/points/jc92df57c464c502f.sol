x1 7
x2 0
x3 2
x4 2
x5 5
x6 2
