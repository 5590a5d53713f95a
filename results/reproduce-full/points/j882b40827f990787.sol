x1 4
x2 3
x3 4
x4 9
x5 4
x6 7
