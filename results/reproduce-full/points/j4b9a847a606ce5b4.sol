x1 5
x2 3
x3 9
x4 8
x5 5
x6 2
