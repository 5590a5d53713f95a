g3 1 1 0	# problem unknown
 3 1 1 0 0 	# vars, constraints, objectives, ranges, eqns
 1 1 0 0 0 0	# nonlinear constrs, objs; ccons: lin, nonlin, nd, nzlb
 0 0	# network constraints: nonlinear, linear
 3 3 3 	# nonlinear vars in constraints, objectives, both
 0 0 0 1	# linear network variables; functions; arith, flags
 0 0 0 0 0 	# discrete variables: binary, integer, nonlinear (b,c,o)
 3 3 	# nonzeros in Jacobian, obj. gradient
 7 5	# max name lengths: constraints, variables
 0 0 0 0 0	# common exprs: b,c,o,c1,o1
C0	#cooling
o3	# /
o2	#*
v0	#heat
v1	#feed
v2	#speed
O0 1	#profit
o3	# /
o2	#*
o2	#*
n2
o44	#exp
v0	#heat
o39	#sqrt
v1	#feed
v2	#speed
x0	# initial guess
r	#1 ranges (rhs's)
1 5	#cooling
b	#3 bounds (on variables)
0 1 1.5	#heat
0 0 9	#feed
0 1 4	#speed
k2	#intermediate Jacobian column lengths
1
2
J0 3	#cooling
0 0
1 0
2 0
G0 3	#profit
0 -8
1 -2
2 3
