x1 5
x2 9
x3 8
x4 7
x5 6
x6 8
