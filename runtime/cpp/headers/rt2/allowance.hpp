// How many steps a machine may take. This is read before machine.hpp, which gives `LMF_MAX_STEPS` a
// value of its own.
#ifndef LMF_RT2_ALLOWANCE
#define LMF_RT2_ALLOWANCE

#ifdef LMF_MAX_STEPS
#define LMF_RT2_STEPS LMF_MAX_STEPS
#else
#define LMF_RT2_STEPS 500000
#endif

#endif
