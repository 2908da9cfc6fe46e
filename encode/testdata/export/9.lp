\ scacsearch export 1: M(9,3) is the maximum.
Maximize
 size: x1 + x2 + x3 + x4 + x5 + x6 + x7
Subject To
 c1: x1 + x2 + x3 + x4 <= 1
 c2: x1 + x2 + x5 + x6 <= 1
 c3: x2 + x3 + x6 + x7 <= 1
 c4: x3 + x4 + x5 + x6 <= 1
Binaries
\ x1 {0,1,2}
 x1
\ x2 {0,1,3}
 x2
\ x3 {0,1,4}
 x3
\ x4 {0,1,5}
 x4
\ x5 {0,2,4}
 x5
\ x6 {0,2,5}
 x6
\ x7 {0,3,6}
 x7
End
