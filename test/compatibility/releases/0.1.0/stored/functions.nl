g3 1 1 0
 2 41 1 0 0
 38 1
 0 0
 2 2 2
 0 0 0 1
 0 0 1 0 0
 63 2
 0 0
 0 0 0 0 0
C0
o39
v0
C1
o44
v0
C2
o43
v0
C3
o43
v0
C4
o42
v0
C5
o41
v0
C6
o46
v0
C7
o38
v0
C8
o51
v0
C9
o53
v0
C10
o49
v0
C11
o40
v0
C12
o45
v0
C13
o37
v0
C14
o50
v0
C15
o47
v0
C16
o15
v0
C17
o13
v0
C18
o14
v0
C19
o5
v1
v0
C20
o2
v1
v0
C21
o11
2
v1
v0
C22
o12
2
v1
v0
C23
o48
v1
v0
C24
o4
v1
v0
C25
o2
o16
v0
v1
C26
o3
o16
v0
v1
C27
o2
n-1
o5
v0
v1
C28
o54
4
o35
o22
v0
v1
n1
n0
o35
o34
o22
v0
v1
n2
n0
o35
o22
v1
n3
n4
n0
o35
o34
o22
v1
n3
n8
n0
C29
o54
4
o35
o23
v0
v1
n1
n0
o35
o34
o23
v0
v1
n2
n0
o35
o23
v1
n3
n4
n0
o35
o34
o23
v1
n3
n8
n0
C30
o54
4
o35
o24
v0
v1
n1
n0
o35
o34
o24
v0
v1
n2
n0
o35
o24
v1
n3
n4
n0
o35
o34
o24
v1
n3
n8
n0
C31
o54
4
o35
o28
v0
v1
n1
n0
o35
o34
o28
v0
v1
n2
n0
o35
o28
v1
n3
n4
n0
o35
o34
o28
v1
n3
n8
n0
C32
o54
4
o35
o29
v0
v1
n1
n0
o35
o34
o29
v0
v1
n2
n0
o35
o29
v1
n3
n4
n0
o35
o34
o29
v1
n3
n8
n0
C33
o54
4
o35
o30
v0
v1
n1
n0
o35
o34
o30
v0
v1
n2
n0
o35
o30
v1
n3
n4
n0
o35
o34
o30
v1
n3
n8
n0
C34
o0
o35
o21
o22
v0
n1
o22
v1
n1
v0
n0
o35
o34
o21
o22
v0
n1
o22
v1
n1
v1
n0
C35
o0
o35
o20
o22
v0
n1
o22
v1
n1
v0
n0
o35
o34
o20
o22
v0
n1
o22
v1
n1
v1
n0
C36
o0
o35
o34
o22
v0
n1
v0
n0
o35
o34
o34
o22
v0
n1
v1
n0
C37
o2
o2
o52
v1
o5
v0
n2
o5
n2
v0
C38
n0
C39
n0
C40
n0
O0 0
o2
o2
n9
v0
o44
v1
x2
0 0.45
1 3
r
1 9
1 9
1 9
1 9
1 9
1 9
1 9
1 9
1 9
1 9
1 9
1 9
1 9
1 9
1 9
1 9
1 9
1 9
1 9
1 9
1 9
1 9
1 9
1 9
1 9
1 9
1 9
1 9
1 9
1 9
1 9
1 9
1 9
1 9
1 9
1 9
1 9
1 9
1 9
1 9
1 9
b
0 0 9
3
k1
41
J0 1
0 0
J1 1
0 0
J2 1
0 0
J3 1
0 0
J4 1
0 0
J5 1
0 0
J6 1
0 0
J7 1
0 0
J8 1
0 0
J9 1
0 0
J10 1
0 0
J11 1
0 0
J12 1
0 0
J13 1
0 0
J14 1
0 0
J15 1
0 0
J16 1
0 0
J17 1
0 0
J18 1
0 0
J19 2
0 0
1 0
J20 2
0 0
1 0
J21 2
0 0
1 0
J22 2
0 0
1 0
J23 2
0 0
1 0
J24 2
0 0
1 0
J25 2
0 0
1 0
J26 2
0 0
1 0
J27 2
0 0
1 0
J28 2
0 0
1 0
J29 2
0 0
1 0
J30 2
0 0
1 0
J31 2
0 0
1 0
J32 2
0 0
1 0
J33 2
0 0
1 0
J34 2
0 0
1 0
J35 2
0 0
1 0
J36 2
0 0
1 0
J37 2
0 0
1 0
J38 2
0 1
1 1
J39 2
0 -1
1 1
J40 2
0 -1
1 -1
G0 2
0 0
1 0
