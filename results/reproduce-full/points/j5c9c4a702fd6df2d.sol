x1 6
x2 1
x3 9
x4 6
x5 5
x6 7
