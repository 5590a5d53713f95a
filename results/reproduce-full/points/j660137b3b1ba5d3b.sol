x1 5
x2 0
x3 7
x4 9
x5 2
x6 7
