x1 6
x2 8
x3 5
x4 6
x5 4
x6 9
