x1 6
x2 7
x3 0
x4 5
x5 2
x6 3
