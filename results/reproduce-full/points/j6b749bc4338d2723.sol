x1 2
x2 3
x3 5
x4 9
x5 1
x6 8
