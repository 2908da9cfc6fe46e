#include "go_asm.h"
#include "textflag.h"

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

#define START ·startAVX2
#define SWEEP ·sweepAVX2
#define ESTIMATE ·estimateAVX2
#define BOUND ·boundAVX2

#include "lanes_amd64.h"
