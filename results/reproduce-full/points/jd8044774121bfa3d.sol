x1 9
x2 0
x3 8
x4 7
x5 4
x6 2
