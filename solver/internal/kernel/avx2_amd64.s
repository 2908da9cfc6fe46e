#include "textflag.h"

#define W 32
#define FOLD(op) FOLD256(op)
#define LESS VPCMPGTD Y0, Y1, Y0; VMOVMSKPS Y0, DX

#define V0 Y0
#define V1 Y1
#define V2 Y2
#define V3 Y3
#define V4 Y4
#define V5 Y5
#define V6 Y6
#define V7 Y7
#define V8 Y8
#define V9 Y9
#define V10 Y10
#define V11 Y11
#define V12 Y12
#define V13 Y13
#define V14 Y14
#define V15 Y15

#define COMBINE ·combineAVX2
#define COMBINE4 ·combine4AVX2
#define SQUARES ·squaresAVX2
#define WORST ·worstAVX2
#define STEEPEST ·steepestAVX2
#define LARGEST ·largestAVX2
#define STEP ·stepAVX2
#define BELOW ·belowAVX2

#include "kernel_amd64.h"
