#include "textflag.h"

#define W 64
#define FOLD(op) VEXTRACTF64X4 $1, Z0, Y1; op Y1, Y0, Y0; FOLD256(op)
#define LESS VPCMPGTD Z0, Z1, K1; KMOVW K1, DX

#define V0 Z0
#define V1 Z1
#define V2 Z2
#define V3 Z3
#define V4 Z4
#define V5 Z5
#define V6 Z6
#define V7 Z7
#define V8 Z8
#define V9 Z9
#define V10 Z10
#define V11 Z11
#define V12 Z12
#define V13 Z13
#define V14 Z14
#define V15 Z15

#define COMBINE ·combineAVX512
#define COMBINE4 ·combine4AVX512
#define SQUARES ·squaresAVX512
#define WORST ·worstAVX512
#define STEEPEST ·steepestAVX512
#define LARGEST ·largestAVX512
#define STEP ·stepAVX512
#define BELOW ·belowAVX512

#include "kernel_amd64.h"
