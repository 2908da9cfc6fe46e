* scacsearch export 1: M(9,3) is minus the minimum.
* x1 {0,1,2}
* x2 {0,1,3}
* x3 {0,1,4}
* x4 {0,1,5}
* x5 {0,2,4}
* x6 {0,2,5}
* x7 {0,3,6}
NAME          PACKING
ROWS
 N  size
 L  c1
 L  c2
 L  c3
 L  c4
COLUMNS
    MARKER    'MARKER'                 'INTORG'
    x1        size      -1
    x1        c1        1
    x1        c2        1
    x2        size      -1
    x2        c1        1
    x2        c2        1
    x2        c3        1
    x3        size      -1
    x3        c1        1
    x3        c3        1
    x3        c4        1
    x4        size      -1
    x4        c1        1
    x4        c4        1
    x5        size      -1
    x5        c2        1
    x5        c4        1
    x6        size      -1
    x6        c2        1
    x6        c3        1
    x6        c4        1
    x7        size      -1
    x7        c3        1
    MARKER    'MARKER'                 'INTEND'
RHS
    RHS       c1        1
    RHS       c2        1
    RHS       c3        1
    RHS       c4        1
BOUNDS
 UP BOUND     x1        1
 UP BOUND     x2        1
 UP BOUND     x3        1
 UP BOUND     x4        1
 UP BOUND     x5        1
 UP BOUND     x6        1
 UP BOUND     x7        1
ENDATA
