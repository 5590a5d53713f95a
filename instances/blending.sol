objective value: -45
price 6
flow 4
open 1
yield 5
purity 3
nonlinobjvar -45
