g3 1 1 0	# problem unknown
 8 4 1 0 1 	# vars, constraints, objectives, ranges, eqns
 3 0 0 0 0 0	# nonlinear constrs, objs; ccons: lin, nonlin, nd, nzlb
 0 0	# network constraints: nonlinear, linear
 6 0 0 	# nonlinear vars in constraints, objectives, both
 0 0 0 1	# linear network variables; functions; arith, flags
 1 0 0 1 0 	# discrete variables: binary, integer, nonlinear (b,c,o)
 18 1 	# nonzeros in Jacobian, obj. gradient
 0 0	# max name lengths: constraints, variables
 0 0 0 0 0	# common exprs: b,c,o,c1,o1
C0
o16
o54
6
o2
v0
o43
v0
o44
o0
o2
n0.3
v1
o2
n-1
v2
o5
o0
v1
o2
n-2.5
v3
n2
o3
v2
o0
v3
n1
o2
o41
o2
n2
v0
v1
o5
v4
n2
C1
o0
o2
v0
o5
v1
n0.5
o2
v5
v3
C2
o39
o0
o5
v0
n2
o5
v2
n2
C3
n0
O0 0
n0
x0
r
4 0
2 3.3
2 2
1 1.5
b
0 0.1 4
0 0.1 4
0 0.1 4
0 0.1 4
2 0
0 0 6
3
0 0 1
k7
3
5
8
11
13
15
16
J0 8
0 0
1 0
2 0
3 0
4 0
5 -0.7
6 1
7 -3
J1 4
0 0
1 0
3 0
5 0
J2 3
0 0
2 0
4 1
J3 3
2 1
3 1
7 -4
G0 1
6 1
