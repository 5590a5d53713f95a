x1 9
x2 9
x3 0
x4 2
x5 4
x6 5
