x1 8
x2 5
x3 3
x4 6
x5 9
x6 9
